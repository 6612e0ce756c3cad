/**
 * {@code lsqnonlin}, {@code lsqcurvefit} and {@code fsolve}, with the statistics of a fit and its restarts.
 */
package dev.karush.internal.vector;
