/**
 * Parameter studies: a script is run on each row of a table, and a journal lets a stopped study resume.
 */
package dev.karush.sweep.internal;
