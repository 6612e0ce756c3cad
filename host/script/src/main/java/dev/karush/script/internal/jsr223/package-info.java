/**
 * The {@code javax.script} engines {@code karush-js} and {@code karush-python}.
 */
package dev.karush.script.internal.jsr223;
