/**
 * Runs the rows of a sweep on a Spark cluster.
 */
package dev.karush.spark.internal;
