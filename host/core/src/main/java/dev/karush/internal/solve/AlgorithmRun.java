package dev.karush.internal.solve;

import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What every {@link Run} does alike: options, budgets and inner solves. Subclasses say where the reports go. */
abstract class AlgorithmRun implements Run {
    final Call call;
    private final AlgorithmInfo algorithm;
    private final Options options;
    private final int maxIterations;
    private boolean started;
    private StopReason stopReason = StopReason.STOPPED;

    AlgorithmRun(Call call, AlgorithmInfo algorithm, Options options) {
        this.call = call;
        this.algorithm = algorithm;
        this.options = options;
        maxIterations = resolve(StandardOptions.MAX_ITERATIONS, algorithm, options);
    }

    /** Passes on a report, and returns the iterations that now count against this run's limit. */
    abstract int report(Supplier<Iterate> iterate, boolean described, boolean first);

    static <T> T resolve(Option<T> option, AlgorithmInfo algorithm, Options options) {
        Optional<T> set = options.find(option);
        if (set.isPresent()) {
            return set.get();
        }
        for (Option<?> declared : algorithm.options()) {
            if (declared.name().equals(option.name()) && declared.defaultValue().isPresent()) {
                return option.parse(declared.defaultValue().get());
            }
        }
        return options.get(option);
    }

    /** Calls an algorithm whose model type is known only at run time. */
    static <M extends Model> Solution start(Algorithm<M> algorithm, Model model, Run run) {
        return algorithm.solve(algorithm.modelType().cast(model), run);
    }

    @Override
    public final <T> T option(Option<T> option) {
        return resolve(option, algorithm, options);
    }

    @Override
    public final Options options() {
        return options;
    }

    @Override
    public final boolean proceed(Iterate iterate) {
        return proceed(() -> iterate, true);
    }

    @Override
    public final boolean proceed(Supplier<Iterate> iterate) {
        return proceed(iterate, false);
    }

    private boolean proceed(Supplier<Iterate> iterate, boolean described) {
        boolean first = !started;
        started = true;
        int iterations = report(iterate, described, first);
        if (isInterrupted()) {
            return false;
        }
        if (iterations >= maxIterations) {
            stopReason = StopReason.ITERATION_LIMIT;
            return false;
        }
        return true;
    }

    @Override
    public final boolean isInterrupted() {
        StopReason interruption = call.budget().interruption();
        if (interruption != null) {
            stopReason = interruption;
        }
        return interruption != null;
    }

    @Override
    public final StopReason stopReason() {
        return stopReason;
    }

    @Override
    public final void warn(String message) {
        call.warn(message);
    }

    @Override
    public final Solution solve(SolverFunction function, Model model, Options settings) {
        return nest(function, model, settings, null);
    }

    @Override
    public final Solution delegate(
            SolverFunction function, Model model, Options settings, UnaryOperator<Iterate> translation) {
        return nest(function, model, settings, translation);
    }

    @Override
    public final List<String> algorithmsFor(SolverFunction function, Model model) {
        return Strategy.forSubproblem(function, model);
    }

    private Solution nest(
            SolverFunction function, Model model, Options settings, @Nullable UnaryOperator<Iterate> translation) {
        Algorithm<?> inner = AlgorithmChoice.forModel(call.host().registry(), function, model, settings);
        return start(inner, model, new InnerRun(inner.info(), settings, translation));
    }

    /** A solve that an algorithm asked for. */
    private final class InnerRun extends AlgorithmRun {
        private final @Nullable UnaryOperator<Iterate> translation;
        private int iterations;

        InnerRun(AlgorithmInfo inner, Options settings, @Nullable UnaryOperator<Iterate> translation) {
            super(AlgorithmRun.this.call, inner, settings);
            this.translation = translation;
        }

        @Override
        int report(Supplier<Iterate> iterate, boolean described, boolean first) {
            AlgorithmRun outer = AlgorithmRun.this;
            UnaryOperator<Iterate> translate = translation;
            if (translate != null
                    && !(first && outer.started)
                    && !outer.proceed(() -> translate.apply(iterate.get()), described)) {
                return Integer.MAX_VALUE;
            }
            return first ? 0 : ++iterations;
        }
    }
}
