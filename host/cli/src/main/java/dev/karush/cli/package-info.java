/**
 * The {@code karush} command, with a class for each subcommand.
 */
package dev.karush.cli;
