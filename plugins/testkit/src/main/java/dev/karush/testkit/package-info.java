/**
 * The tests that every algorithm must pass, for the authors of plugins to run on theirs.
 */
package dev.karush.testkit;
