/**
 * BFGS estimates of a Hessian, dense and with limited memory, with Powell's damping (Nocedal and Wright 2006, chapters 6,
 * 7 and 18).
 */
package dev.karush.solvers.linalg.quasinewton;
