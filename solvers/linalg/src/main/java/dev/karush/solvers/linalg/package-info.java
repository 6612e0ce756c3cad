/**
 * Sparse symmetric indefinite systems, and operations on vectors. {@code SymmetricSolver} is the way in: it orders and
 * analyses a pattern once, then factors matrices by the multifrontal method and reports their inertia.
 */
package dev.karush.solvers.linalg;
