/**
 * Line-search quasi-Newton methods for {@code fminunc}. {@link QuasiNewtonMethod} is the iteration, {@link WolfeSearch}
 * its line search, and {@link InverseHessian} the BFGS, DFP or limited-memory approximation.
 */
package dev.karush.solvers.descent.quasinewton;
