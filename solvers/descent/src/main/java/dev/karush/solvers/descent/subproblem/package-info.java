/**
 * The trust-region subproblem: minimise a {@link ScaledModel} within a {@link TrustRadius}. {@link NearlyExactStep}
 * solves it by factorisations, {@link SubspaceStep} in a plane found by conjugate gradients, and {@link Reflection}
 * keeps the step within the bounds.
 */
package dev.karush.solvers.descent.subproblem;
