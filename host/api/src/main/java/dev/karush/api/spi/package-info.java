/**
 * What an algorithm implements and is given: the models of each kind of problem, the run that it reports to, and the
 * measures by which its answer is judged.
 */
package dev.karush.api.spi;
