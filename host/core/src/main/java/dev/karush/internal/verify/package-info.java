/**
 * Judges an answer by the first-order conditions, and then by searching for a lower feasible point.
 */
package dev.karush.internal.verify;
