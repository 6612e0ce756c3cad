/**
 * One call of a function: its algorithm, options, budgets, display and best point.
 */
package dev.karush.internal.solve;
