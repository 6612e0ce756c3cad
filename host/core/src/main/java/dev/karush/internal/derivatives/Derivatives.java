package dev.karush.internal.derivatives;

import dev.karush.api.DerivativeSource;
import dev.karush.api.GradientCheck;
import dev.karush.api.KarushException;
import dev.karush.api.Matrix;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.Traceable;
import dev.karush.autodiff.UntraceableException;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Restart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each checked function of a call the best derivatives to be had: supplied, traced, or from differences. A solve
 * runs inside {@link #untilTrusted}, and calls {@link #confirm} on its answer.
 */
public final class Derivatives {
    private final Call call;
    private final DifferenceSteps steps;
    private final String mode;
    private final Map<CheckedCallback, String> distrusted;
    private final List<TracedFunction> traced = new ArrayList<>();
    private final List<DifferencedFunction> differenced = new ArrayList<>();
    private int functions;

    /** For functions of the variables of this model, after the call's algorithm has been chosen. */
    public Derivatives(Call call, Model bounds) {
        this(call, new DifferenceSteps(call.options(), bounds.lower(), bounds.upper()), new HashMap<>());
    }

    private Derivatives(Call call, DifferenceSteps steps, Map<CheckedCallback, String> distrusted) {
        this.call = call;
        this.steps = steps;
        this.distrusted = distrusted;
        mode = call.option(StandardOptions.AUTO_DIFF);
    }

    /** For functions of the variables followed by parameters in a box, within one attempt. They are confirmed apart. */
    public Derivatives withParameters(double[] lower, double[] upper) {
        return new Derivatives(call, steps.withParameters(lower, upper), distrusted);
    }

    /** Repeats an attempt, which makes its functions through {@link #of}, for as long as one of its tapes is refuted. */
    public <T> T untilTrusted(Supplier<T> attempt) {
        while (true) {
            traced.clear();
            differenced.clear();
            functions = 0;
            steps.reset();
            int known = distrusted.size();
            try {
                return attempt.get();
            } catch (Restart restart) {
                if (distrusted.size() == known) {
                    throw restart;
                }
                call.discardIterates();
            }
        }
    }

    /** Holds every tape against its real function at x. If one differs, the attempt starts again without it. */
    public void confirm(double[] x) {
        for (TracedFunction function : traced) {
            confirm(function, x);
        }
    }

    private void confirm(TracedFunction function, double[] x) {
        call.budget().waive(() -> {
            function.confirm(x);
            return true;
        });
    }

    /** Sets the difference steps of a variable by its size at x. */
    public void resize(int j, double x, double size) {
        steps.resize(j, x, size);
    }

    /** The parameters of a model often differ by many powers of ten, which their start values show. */
    public void shortenStepsFor(double[] start) {
        if (call.options().find(StandardOptions.TYPICAL_X).isEmpty()) {
            steps.shortenFor(start);
        }
    }

    /** Returns to the steps that the options give. */
    public void resetSteps() {
        steps.reset();
        setPrecision(0, 0);
    }

    /** Lengthens the difference steps for functions that are known only to these shares of their variation. */
    public void setPrecision(double ofObjective, double ofRows) {
        differenced.forEach(function -> function.setPrecision(ofObjective, ofRows));
    }

    public boolean areAllTraced() {
        return traced.size() == functions;
    }

    /** Whether no tape has a kink or a branch. */
    public boolean areAllSmooth() {
        return traced.stream().allMatch(TracedFunction::isSmooth);
    }

    /** A sentence that names a kink which lies between two points, or none. */
    public String kinkBetween(double[] from, double[] to) {
        return traced.stream()
                .flatMap(function -> function.kinkBetween(from, to).stream())
                .findFirst()
                .orElse("");
    }

    public SmoothFunction of(CheckedCallback callback) {
        functions++;
        return best(callback);
    }

    private SmoothFunction best(CheckedCallback callback) {
        if (!call.algorithm().info().usesDerivatives()) {
            return differenced(callback, (SparseMatrix) null);
        }
        if (callback.atStart().jacobian() != null) {
            return supplied(callback);
        }
        if (mode.equals("off")) {
            return differenced(callback, "AutoDiff is off");
        }
        if (distrusted.containsKey(callback)) {
            return differenced(callback, distrusted.get(callback));
        }
        if (!(callback.function().callback() instanceof Traceable source)) {
            return differenced(
                    callback, untraceable(callback, "it is a plain Java callback, not built from Expressions"));
        }
        try {
            return traced(callback, source);
        } catch (UntraceableException exception) {
            distrusted.put(callback, untraceable(callback, String.valueOf(exception.getMessage())));
            return best(callback);
        }
    }

    /** Functions whose largest value is that of one from {@link #of}, and which lack its kinks where a tape shows them. */
    public static List<SmoothFunction> pieces(SmoothFunction function) {
        return function instanceof TracedFunction traced ? traced.pieces() : List.of(function);
    }

    /** A function from {@link #of} without the kinks that can be split; see {@link Tape#epigraph}. */
    public static Optional<SplitFunction> split(SmoothFunction function, int[] senses) {
        return function instanceof TracedFunction traced ? traced.split(senses) : Optional.empty();
    }

    private SmoothFunction supplied(CheckedCallback callback) {
        if (call.option(StandardOptions.CHECK_GRADIENTS)) {
            GradientCheck check = call.budget().waive(() -> GradientChecker.check(callback, steps));
            if (!check.valid()) {
                throw new KarushException("CheckGradients: " + check.message());
            }
        }
        call.noteDerivatives(DerivativeSource.SUPPLIED, callback.function().name() + " supplies its own derivatives");
        boolean thirdValueIsHessian =
                call.optionIfListed(StandardOptions.HESSIAN_MULTIPLY_FCN).isEmpty();
        return new SuppliedFunction(callback, callback.atStart().hessian() != null && thirdValueIsHessian);
    }

    private SmoothFunction traced(CheckedCallback callback, Traceable source) {
        var function = new TracedFunction(callback, source, steps, why -> {
            distrusted.put(callback, untraceable(callback, why));
            callback.renewStart();
            throw new Restart();
        });
        if (function.hasUnseenSteps() && mode.equals("auto")) {
            throw new UntraceableException("it rounds a value, and exact derivatives do not see the jumps");
        }
        confirm(function, callback.startPoint());
        traced.add(function);
        call.noteDerivatives(DerivativeSource.AUTOMATIC, "");
        return function;
    }

    private String untraceable(CheckedCallback callback, String why) {
        String reason = callback.function().name() + " cannot be traced: " + why;
        if (mode.equals("on")) {
            throw new KarushException(
                    "AutoDiff is on, but " + reason + ". Change the function, or set AutoDiff to auto.");
        }
        return reason;
    }

    private SmoothFunction differenced(CheckedCallback callback, String reason) {
        call.noteDerivatives(DerivativeSource.FINITE_DIFFERENCES, reason);
        Matrix pattern = callback.function().kind() == UserFunction.Kind.VECTOR_OBJECTIVE
                ? call.options().find(StandardOptions.JACOB_PATTERN).orElse(null)
                : null;
        if (pattern != null && (pattern.rows() != callback.outputs() || pattern.columns() != callback.inputs())) {
            throw new KarushException("JacobPattern is " + pattern.rows() + " by " + pattern.columns() + ". It must be "
                    + callback.outputs() + " by " + callback.inputs() + ", with one row for each value.");
        }
        return differenced(callback, pattern == null ? null : pattern.toSparse());
    }

    private SmoothFunction differenced(CheckedCallback callback, @Nullable SparseMatrix pattern) {
        var function = new DifferencedFunction(callback, steps, pattern, call);
        differenced.add(function);
        return function;
    }
}
