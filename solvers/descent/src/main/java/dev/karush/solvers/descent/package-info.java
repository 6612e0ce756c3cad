/**
 * Unconstrained and simply constrained minimisation: line-search methods in {@code quasinewton}, trust-region methods
 * in {@code reflective} and {@code subproblem}, and derivative-free methods in {@code search}. This package holds what
 * they and the least-squares methods share about bounds and steps.
 */
package dev.karush.solvers.descent;
