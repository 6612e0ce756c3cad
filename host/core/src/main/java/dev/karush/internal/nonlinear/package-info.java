/**
 * {@code fmincon}, {@code fminunc} and {@code fminsearch}.
 */
package dev.karush.internal.nonlinear;
