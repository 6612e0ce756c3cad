/**
 * The derivative-free methods of Apache Commons Math, as algorithms.
 */
package dev.karush.plugins.commonsmath;
