/**
 * The small dense and sparse computations of the host's checks, which must not depend on any algorithm's.
 */
package dev.karush.internal.algebra;
