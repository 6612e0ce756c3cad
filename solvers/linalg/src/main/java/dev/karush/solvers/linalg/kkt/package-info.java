/**
 * What the barrier methods share of their KKT systems: the assembly of the matrix, and the shifts that correct its
 * inertia. Each method brings its own diagonal and constants.
 */
package dev.karush.solvers.linalg.kkt;
