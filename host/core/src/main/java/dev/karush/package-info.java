/**
 * {@link dev.karush.Karush}, the entry to every solver from Java.
 */
package dev.karush;
