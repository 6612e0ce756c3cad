/**
 * Converts between script values and numbers, vectors, matrices and named variables.
 */
package dev.karush.script.internal.values;
