/**
 * Derivatives that are supplied, replayed from an audited tape, or taken by finite differences.
 */
package dev.karush.internal.derivatives;
