/**
 * AMPL's {@code .nl} models, read into tapes, and the {@code .sol} files that answer them.
 */
package dev.karush.formats.nl;
