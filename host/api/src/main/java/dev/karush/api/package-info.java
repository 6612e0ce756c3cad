/**
 * Problems, callbacks, options and results: all that a Java caller needs besides {@code Karush} itself.
 */
package dev.karush.api;
