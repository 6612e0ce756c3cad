/**
 * {@code fminbnd} and {@code fzero}.
 */
package dev.karush.internal.scalar;
