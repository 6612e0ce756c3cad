/**
 * Sparse LU factors of a simplex basis. {@link BasisFactor} is the entry point: it factorises (singletons, then
 * Markowitz pivoting, then dense elimination), solves with B and its transpose, and replaces columns by Forrest-Tomlin
 * updates.
 */
package dev.karush.solvers.linear.lu;
