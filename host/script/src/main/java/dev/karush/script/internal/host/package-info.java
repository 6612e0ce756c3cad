/**
 * A GraalVM context with its permissions, time limit, streams and workers.
 */
package dev.karush.script.internal.host;
