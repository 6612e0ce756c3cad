/**
 * Linear and quadratic programs in the MPS and QPS formats.
 */
package dev.karush.formats.mps;
