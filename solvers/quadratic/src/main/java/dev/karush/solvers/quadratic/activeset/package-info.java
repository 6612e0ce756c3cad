/**
 * The dense primal active-set method for quadratic programs, linear programs and linear least squares. {@link
 * ActiveSetQp} is the entry point, for the algorithms here and for the subproblems of SQP. {@link WorkingSet} holds the
 * null-space factors, {@link Pricing} the multipliers, and {@link Stepper} takes the steps.
 */
package dev.karush.solvers.quadratic.activeset;
