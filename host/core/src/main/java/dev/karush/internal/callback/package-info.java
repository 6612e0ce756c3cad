/**
 * The one way to the user's code, where calls are counted and NaN, Inf and exceptions become "undefined here".
 */
package dev.karush.internal.callback;
