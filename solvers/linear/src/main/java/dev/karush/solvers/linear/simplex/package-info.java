/**
 * The dual and primal revised simplex methods of {@code linprog}. {@link SimplexAlgorithm} presolves, {@link
 * SimplexSolve} alternates the two methods on one {@link Tableau}, and each method has its own pricing and ratio test.
 * {@link ScaledModel} defines the standard form.
 */
package dev.karush.solvers.linear.simplex;
