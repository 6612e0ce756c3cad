/**
 * {@code fminimax} and {@code fgoalattain}, as the minimisation of a bound on all the objectives.
 */
package dev.karush.internal.attainment;
