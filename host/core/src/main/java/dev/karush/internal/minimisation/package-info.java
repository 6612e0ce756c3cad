/**
 * What the tasks with callbacks share: attempts in other units, settling feasibility, and splitting kinks.
 */
package dev.karush.internal.minimisation;
