/**
 * Checks the sizes, numbers and bounds of a problem, and keeps the user's names for its rows.
 */
package dev.karush.internal.validate;
