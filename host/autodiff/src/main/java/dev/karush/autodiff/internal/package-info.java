/**
 * The stored form of a tape, the value and derivative rules of its operations, and the sweeps over it.
 */
package dev.karush.autodiff.internal;
