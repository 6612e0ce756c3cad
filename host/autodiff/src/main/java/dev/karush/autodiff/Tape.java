package dev.karush.autodiff;

import dev.karush.autodiff.internal.EpigraphBuilder;
import dev.karush.autodiff.internal.Kinks;
import dev.karush.autodiff.internal.Program;
import java.util.List;
import java.util.Optional;

/** A recorded function from inputs to outputs. Immutable and thread-safe. */
public final class Tape {
    private final Program program;

    Tape(Program program) {
        this.program = program;
    }

    public int inputs() {
        return program.inputs();
    }

    public int outputs() {
        return program.outputs();
    }

    /** The work of one replay: the number of operands that it reads. */
    public int size() {
        return program.edges();
    }

    /** True if the output is an affine function of the inputs wherever the guards hold. */
    public boolean isLinear(int output) {
        return program.isLinearOutput(output);
    }

    /** True if the output is a polynomial of degree two or less wherever the guards hold. It walks the whole tape. */
    public boolean isQuadratic(int output) {
        return program.isQuadraticOutput(output);
    }

    public boolean hasGuards() {
        return program.hasGuards();
    }

    /**
     * True if an output depends on a rounding, a sign, a remainder or a comparison used as a number, whose jumps the
     * derivatives do not see.
     */
    public boolean hasSteps() {
        return program.hasSteps();
    }

    /**
     * At most eight tapes whose largest value, output by output, is this tape's. An output such as |a| - b, which has a
     * kink, gives the smooth a - b and -a - b. A tape without such kinks is its own only piece.
     */
    public List<Tape> pieces() {
        return Kinks.split(program).stream().map(Tape::new).toList();
    }

    /** True if it holds a {@code max}, a {@code min}, an {@code abs} or a selection. */
    public boolean hasKinks() {
        return program.hasKinks();
    }

    /**
     * The function without those kinks that can be split exactly: a {@code max} or {@code abs} that only sums, constant
     * factors, {@code exp} and {@code log} tie to outputs that should be small, and a {@code min} in the opposite case.
     * Empty if there is none, or if the tape has guards.
     *
     * @param senses for each output, -1 if a smaller value is never worse, 1 if a larger one is never worse, or else 0
     */
    public Optional<Epigraph> epigraph(int[] senses) {
        if (senses.length != outputs()) {
            throw new IllegalArgumentException("senses needs " + outputs() + " entries, but has " + senses.length);
        }
        return EpigraphBuilder.of(program, senses);
    }

    Optional<String> kinkBetween(double[] from, double[] to) {
        return Kinks.between(program, from, to);
    }

    public TapeEvaluator newEvaluator() {
        return new TapeEvaluator(program);
    }
}
