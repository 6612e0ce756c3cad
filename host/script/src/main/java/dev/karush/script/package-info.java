/**
 * Runs JavaScript and Python scripts with the toolbox in them, in a context of its own or in an application's.
 */
package dev.karush.script;
