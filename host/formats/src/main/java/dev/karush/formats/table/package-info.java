/**
 * Delimited tables, whose separator, header and decimal mark are found from their content.
 */
package dev.karush.formats.table;
