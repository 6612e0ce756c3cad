/**
 * The interior-point method for convex quadratic programs, linear programs and linear least squares. {@code ConvexSolver}
 * checks convexity and presolves, {@code PathFollowing} holds the notation and the main loop, and
 * {@code PredictorCorrector} takes one step.
 */
package dev.karush.solvers.quadratic.interiorpoint;
