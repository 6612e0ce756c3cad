/**
 * A complete plugin to copy: an augmented-Lagrangian method for {@code fmincon}.
 */
package dev.karush.plugins.example;
