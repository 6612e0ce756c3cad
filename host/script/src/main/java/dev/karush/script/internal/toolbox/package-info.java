/**
 * The functions that scripts call: their arguments become problems, and their results become script values.
 */
package dev.karush.script.internal.toolbox;
