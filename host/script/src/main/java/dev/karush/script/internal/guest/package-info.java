/**
 * The toolbox's layer inside a context, the tracer that records through it, and the {@code Binding} of each language.
 */
package dev.karush.script.internal.guest;
