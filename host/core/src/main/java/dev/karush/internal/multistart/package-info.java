/**
 * Runs a local solver from many starts, and gathers the distinct minima.
 */
package dev.karush.internal.multistart;
