/**
 * The {@code interior-point} algorithm of {@code fmincon}. {@code InteriorPoint} declares it, {@code BarrierProblem} scales
 * the model and adds slacks, and {@code BarrierMethod} holds the notation and the main loop.
 */
package dev.karush.solvers.constrained.interiorpoint;
