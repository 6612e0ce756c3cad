package dev.karush.internal.verify;

import dev.karush.internal.model.Program;
import dev.karush.internal.model.Units;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Program} whose answer is to be checked, with what the check must know beyond it.
 *
 * @param start where the run began
 * @param smooth whether no kinks are known
 * @param measure gives the program in units measured at a point, for an objective of a given variation
 * @param tighten gives the variables that the host has added, if any, their best values at a point
 * @param admissible a last test of a feasible point, for constraints that the rows only stand for
 */
public record Subject(
        Program program,
        double[] start,
        boolean smooth,
        BiFunction<double[], Double, Units> measure,
        @Nullable UnaryOperator<double[]> tighten,
        Predicate<double[]> admissible) {
    /** A program that has the user's own variables and rows. */
    public Subject(Program program, double[] start, boolean smooth, BiFunction<double[], Double, Units> measure) {
        this(program, start, smooth, measure, null, x -> true);
    }
}
