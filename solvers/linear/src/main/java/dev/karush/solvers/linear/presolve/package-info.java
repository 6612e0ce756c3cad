/**
 * Presolve and postsolve for linear and quadratic programs. {@link Presolve} applies row and column reductions to a
 * {@link Workspace}; each records a {@link PostsolveStep}, and these are applied in reverse to restore x and the
 * multipliers.
 */
package dev.karush.solvers.linear.presolve;
