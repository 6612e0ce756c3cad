/**
 * Problems as algorithms see them: without fixed variables, in measured units, with all constraints as rows between
 * limits.
 */
package dev.karush.internal.model;
