/**
 * Runs the attempts of a function's strategy on a task, and keeps the best checked answer.
 */
package dev.karush.internal.driver;
