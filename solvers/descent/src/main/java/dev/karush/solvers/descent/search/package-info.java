/**
 * Minimisation without derivatives: the Nelder-Mead method of {@code fminsearch}, and Brent's method of {@code
 * fminbnd}.
 */
package dev.karush.solvers.descent.search;
