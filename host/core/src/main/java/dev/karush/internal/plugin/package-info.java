/**
 * Loads plugins from a folder, each jar in a class loader that sees only the API.
 */
package dev.karush.internal.plugin;
