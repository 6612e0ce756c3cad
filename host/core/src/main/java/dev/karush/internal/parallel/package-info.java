/**
 * Evaluates points that are known in advance on all cores, under {@code UseParallel}.
 */
package dev.karush.internal.parallel;
