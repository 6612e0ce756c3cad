/**
 * What the methods for nonlinear constraints have in common: evaluated and linearised points, the tests of convergence
 * and stagnation, the dense BFGS estimate, and the search for the least violation before a problem is called infeasible.
 */
package dev.karush.solvers.constrained.shared;
