/**
 * The HTML report of a solve, in one file that needs nothing else.
 */
package dev.karush.formats.report;
