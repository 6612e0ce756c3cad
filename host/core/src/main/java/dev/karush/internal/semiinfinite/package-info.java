/**
 * {@code fseminf}: constraints on a whole box, as functions or as samples, and the search for their local maxima.
 */
package dev.karush.internal.semiinfinite;
