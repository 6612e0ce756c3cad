/**
 * The {@code active-set} algorithm of {@code fmincon}, a line-search SQP method. {@code ActiveSet} declares it, and
 * {@code HanPowell} holds the notation and the main loop.
 */
package dev.karush.solvers.constrained.activeset;
