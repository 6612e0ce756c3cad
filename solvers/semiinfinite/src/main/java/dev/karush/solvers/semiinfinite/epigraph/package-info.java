/**
 * {@code fminimax} and {@code fgoalattain}: a further variable bounds all the objectives and is minimised, which makes
 * the problem smooth.
 */
package dev.karush.solvers.semiinfinite.epigraph;
