/**
 * The trust-region-reflective method for bounds or linear equalities. {@link ReflectiveMethod} is the iteration; it
 * sees a nonlinear, quadratic or least-squares problem as an {@link Objective}. Missing Hessians come from differences
 * of the gradient.
 */
package dev.karush.solvers.descent.reflective;
