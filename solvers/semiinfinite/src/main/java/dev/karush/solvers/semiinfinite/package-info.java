/**
 * Problems that are solved as smooth programs by {@code fmincon}'s algorithms: minimax and goal attainment in {@code
 * epigraph}, and semi-infinite programs in {@code exchange}. {@link InnerSolvers} chooses those algorithms.
 */
package dev.karush.solvers.semiinfinite;
