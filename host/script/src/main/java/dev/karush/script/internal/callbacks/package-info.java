/**
 * A script's functions as the typed, traceable callbacks of the API.
 */
package dev.karush.script.internal.callbacks;
