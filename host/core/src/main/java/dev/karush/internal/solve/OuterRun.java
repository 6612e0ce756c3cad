package dev.karush.internal.solve;

import dev.karush.api.KarushException;
import dev.karush.api.Options;
import dev.karush.api.Output;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.Solution;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The run of the algorithm that the user called. It feeds the monitor and keeps the best point. */
final class OuterRun extends AlgorithmRun {
    /** A run that has had this many iterations is creeping, unless the limit is so high that a third of it is more. Differences halve both. */
    private static final int CREEPING = 1000;

    /** A run that has had this many, and half of a budget, is taken to be creeping too. */
    private static final int SLOW = 200;

    private final Monitor monitor;
    private final UnaryOperator<Iterate> toUserUnits;
    private final double tolerance;
    private final boolean sharing;
    private final int firstIteration;
    private final int maxIterations;

    private final int uncounted;
    private final BestPoint best = new BestPoint();

    /** @param sharing whether it must end if it creeps, to leave budget for another */
    OuterRun(Call call, Options options, Monitor monitor, UnaryOperator<Iterate> toUserUnits, boolean sharing) {
        super(call, call.algorithm().info(), options);
        this.monitor = monitor;
        this.sharing = sharing;
        firstIteration = monitor.iterations();
        maxIterations = option(StandardOptions.MAX_ITERATIONS);
        uncounted = call.sharesIterations() ? 0 : firstIteration;
        this.toUserUnits = toUserUnits;
        tolerance = call.option(StandardOptions.CONSTRAINT_TOLERANCE);
    }

    @Override
    int report(Supplier<Iterate> description, boolean described, boolean first) {
        if (!first) {
            monitor.countIteration();
        }
        if (described || monitor.isWatched()) {
            Iterate iterate = description.get();
            monitor.note(iterate);
            best.offer(iterate, tolerance);
            if (monitor.isWatched()) {
                monitor.show(toUserUnits.apply(iterate));
            }
        }
        return sharing && isCreeping() ? Integer.MAX_VALUE : monitor.iterations() - uncounted;
    }

    private boolean isCreeping() {
        int own = monitor.iterations() - firstIteration;
        return own >= Math.max(CREEPING, maxIterations / 3) / (call.usesDifferences() ? 2 : 1)
                || (own >= SLOW
                        && (2L * own >= maxIterations - firstIteration
                                || call.budget().isHalfSpent()));
    }

    /** Runs the algorithm. Whatever it does, the answer has a finite point and multipliers of the model's sizes. */
    Solution solve(Algorithm<?> algorithm, Model model, boolean preferBest) {
        double[] start = model.start().clone();
        int rows = model.rows();
        Solution solution = attempt(algorithm, model);
        if (!fits(solution.multipliers(), rows)) {
            solution.multipliers(new double[rows]);
        }
        Iterate kept = best.get();
        boolean hasBest = kept != null && fits(kept.x(), start.length);
        if (fits(solution.x(), start.length) && !(preferBest && hasBest && Outcome.isCutShort(solution.reason()))) {
            return solution;
        }
        StopReason reason = Outcome.claimsSolution(solution.reason()) ? StopReason.NO_PROGRESS : solution.reason();
        return Solution.of(reason, kept != null && hasBest ? kept.x().clone() : start)
                .multipliers(solution.multipliers())
                .primalRay(solution.primalRay())
                .dualRay(solution.dualRay())
                .hessian(solution.hessian())
                .remark(solution.remark());
    }

    private Solution attempt(Algorithm<?> algorithm, Model model) {
        try {
            return Objects.requireNonNull(start(algorithm, model, this), "it returned null");
        } catch (Halt halt) {
            return Solution.of(halt.reason(), new double[] {Double.NaN});
        } catch (OutOfMemoryError error) {
            throw new KarushException(
                    algorithm.info().name() + " ran out of memory on " + model.variables() + " variables and "
                            + model.rows()
                            + " constraints. Give Java a larger heap (-Xmx), or choose a sparse algorithm.",
                    error);
        } catch (RuntimeException | LinkageError | StackOverflowError failure) {
            if (failure instanceof RuntimeException exception
                    && (exception instanceof Restart || Failures.passesThrough(exception))) {
                throw exception;
            }
            String remark = "The algorithm " + algorithm.info().name() + " broke down: "
                    + Failures.describe(failure).describe() + ".";
            call.warn(remark);
            return Solution.of(StopReason.NO_PROGRESS, new double[] {Double.NaN})
                    .remark(remark);
        }
    }

    /** The best iterate in the user's units, if it is feasible. */
    Output.@Nullable Point bestFeasible() {
        Iterate kept = best.get();
        if (kept == null || !best.isFeasible()) {
            return null;
        }
        Iterate shown = toUserUnits.apply(kept);
        return new Output.Point(shown.x().clone(), shown.objective(), shown.violation(), shown.optimality());
    }

    private static boolean fits(double[] values, int length) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return values.length == length;
    }
}
