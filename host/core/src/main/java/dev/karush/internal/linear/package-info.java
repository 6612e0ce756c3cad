/**
 * {@code linprog}, {@code quadprog}, {@code lsqlin} and {@code lsqnonneg}, whose flags rest on duality and on Farkas
 * certificates.
 */
package dev.karush.internal.linear;
