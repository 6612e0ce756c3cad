/**
 * The {@code sqp} algorithm of {@code fmincon}. {@code Sqp} declares it, {@code FilterSqp} holds the notation and the main
 * loop, and a {@code QpSolver}, dense or sparse, solves the subproblems.
 */
package dev.karush.solvers.constrained.sqp;
