/**
 * Measures the sizes of variables and functions, and their noise, from values alone.
 */
package dev.karush.internal.scaling;
