/**
 * Tapes of functions, and their exact sparse first and second derivatives by reverse-mode differentiation (Griewank,
 * Walther 2008).
 */
package dev.karush.autodiff;
