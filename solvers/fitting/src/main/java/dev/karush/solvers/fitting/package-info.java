/**
 * Nonlinear least squares and equations. {@link GaussNewton} is the iteration; a {@link StepRule} makes it a
 * trust-region, dogleg or Levenberg-Marquardt method, and a {@link DampedSystem} solves for the step. {@link
 * ConstrainedFit} hands general constraints to {@code fmincon}, and {@link ZeroSearch} is {@code fzero}.
 */
package dev.karush.solvers.fitting;
