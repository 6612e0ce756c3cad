/**
 * The exchange method of {@code fseminf}. {@link Exchange} is the iteration: it solves a {@link Relaxation} on the
 * points of a {@link WorkingSet}, within a {@link TrustBox}, and adds the points where the result is most violated.
 */
package dev.karush.solvers.semiinfinite.exchange;
