package dev.karush.solvers.semiinfinite.exchange;

import dev.karush.api.Peak;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SemiInfiniteModel;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linalg.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exchange method with local reduction (Hettich, Kortanek 1993). Each round solves the problem with the constraints
 * held at a working set of points, and adds the peaks that the answer violates. That converges whatever the active set
 * is like, a whole curve included, but only linearly. So the round also tries the reduced problem, whose rows follow the
 * peaks as x moves: where the peaks are isolated, it finishes in a few Newton steps.
 *
 * <p>Each relaxation starts from the centre, the best point by an exact penalty, and not from the last answer, which may violate the constraints between the points and lie near another local minimum.
 *
 * <p>The problem is to minimise f(x) subject to {@code g(x, w) <= 0} for every w in a box, and to ordinary constraints.
 * A peak is a local maximiser of g(x, w) over w. The merit function is f + {@code penalty} * violation.
 */
final class Exchange {
    /** Fixed points this near a followed peak would only repeat its row. */
    private static final double NEAR_PEAK = 0.01;
    /** Rounds that may go by within the tolerance while a smaller violation is sought, or with no feasible relaxation. */
    private static final int MAX_EXTRA_ROUNDS = 4;

    /** A box that still binds at this radius ends the run. */
    private static final double LARGEST_RADIUS = 1e30;

    /** Peaks within this multiple of the violation below zero may become active, so they are followed too. */
    private static final double NEARLY_ACTIVE = 10;

    /** The penalty is exact once it exceeds the sum of the multipliers; it is kept at this multiple. */
    private static final double PENALTY_MARGIN = 2;

    /** The violation that rounding explains, relative to the size of x. */
    private static final double ROUNDING = 1e-12;

    private final SemiInfiniteModel model;
    private final Run run;
    private final double tolerance;
    private final double negligible;
    private final Subproblems subproblems;
    private final WorkingSet workingSet;
    private final TrustBox box;
    private Candidate centre;
    private double penalty = 1;
    private int reductionPause;
    private int roundsUntilReduction;
    private int roundsWithinTolerance;
    private int roundsWithoutAnswer;

    Exchange(SemiInfiniteModel model, Run run) {
        this.model = model;
        this.run = run;
        tolerance = run.option(StandardOptions.CONSTRAINT_TOLERANCE);
        negligible = 2 * Subproblems.TOLERANCE_FACTOR * tolerance;
        subproblems = new Subproblems(model, run);
        workingSet = new WorkingSet(model.dimensions(), model.variables());
        box = new TrustBox(model);
        centre = subproblems.start(box);
    }

    Solution solve() {
        workingSet.add(centre.peaks(), Double.NEGATIVE_INFINITY);
        while (!subproblems.isOver() && run.proceed(describeCentre())) {
            Candidate relaxed =
                    subproblems.solve(new Relaxation(model, List.of(), workingSet.points(), centre.x(), box));
            if (relaxed == null) {
                return centre.endedBy(StopReason.UNDEFINED);
            }
            workingSet.age(relaxed.answer().peaks());
            boolean addedPoints = workingSet.add(relaxed.peaks(), negligible);
            Candidate candidate = reducedIfBetter(relaxed);
            boolean cutShort = run.isInterrupted() || (subproblems.isOver() && !subproblems.isSolved(candidate));
            StopReason end = cutShort ? null : updateAndTest(candidate, addedPoints);
            if (end != null) {
                return (Double.isNaN(candidate.violation()) || end == StopReason.UNDEFINED ? centre : candidate)
                        .endedBy(end);
            }
        }
        return centre.endedBy(run.stopReason());
    }

    private Candidate reducedIfBetter(Candidate relaxed) {
        boolean wanted = relaxed.violation() > negligible && subproblems.isSolved(relaxed) && !box.binds(relaxed.x());
        if (!wanted || subproblems.isOver() || roundsUntilReduction-- > 0) {
            return relaxed;
        }
        List<Peak> peaks = workingSet.highest(relaxed.peaks(), -NEARLY_ACTIVE * relaxed.violation() - tolerance);
        Candidate reduced = subproblems.solve(
                new Relaxation(model, peaks, workingSet.awayFrom(peaks, NEAR_PEAK), relaxed.x(), box));
        if (reduced != null) {
            // Its active peaks are the best points to hold, whether or not they are violated.
            workingSet.add(reduced.peaks(), -tolerance);
        }
        boolean better = reduced != null && subproblems.isSolved(reduced) && reduced.violation() < relaxed.violation();
        reductionPause = better ? 0 : 1 + reductionPause;
        roundsUntilReduction = reductionPause;
        return better && reduced != null ? reduced : relaxed;
    }

    /** Moves the centre and the box, and says why the solve ends, if it does. */
    private @Nullable StopReason updateAndTest(Candidate candidate, boolean addedPoints) {
        if (Double.isNaN(candidate.violation())) {
            return shrinkBox(candidate);
        }
        boolean boxed = box.binds(candidate.x());
        boolean accepted = acceptIfBetter(candidate);
        if (isUnbounded(candidate)) {
            return StopReason.UNBOUNDED;
        }
        if (boxed) {
            if (accepted || !addedPoints) {
                box.grow();
            }
            return box.radius() > LARGEST_RADIUS ? StopReason.NO_PROGRESS : null;
        }
        if (candidate.relaxedViolation() > tolerance) {
            return ++roundsWithoutAnswer > MAX_EXTRA_ROUNDS || !addedPoints ? reasonForViolation(candidate) : null;
        }
        roundsWithoutAnswer = 0;
        if (candidate.violation() > tolerance) {
            return addedPoints || candidate.reduced() ? null : StopReason.NO_PROGRESS;
        }
        boolean accurate =
                candidate.violation() <= negligible || !addedPoints || ++roundsWithinTolerance > MAX_EXTRA_ROUNDS;
        return accurate ? certify(candidate) : null;
    }

    /** A constraint is undefined somewhere at this x. The working set now holds that point, and the step is shortened. */
    private @Nullable StopReason shrinkBox(Candidate candidate) {
        box.shrinkToExclude(candidate.x());
        return box.radius() <= run.option(StandardOptions.STEP_TOLERANCE) ? StopReason.UNDEFINED : null;
    }

    private boolean acceptIfBetter(Candidate candidate) {
        if (subproblems.isSolved(candidate)) {
            penalty = Math.max(penalty, PENALTY_MARGIN * candidate.multiplierSum());
        }
        boolean accepted = candidate.merit(penalty) <= centre.merit(penalty)
                || (centre.violation() > tolerance && candidate.violation() < centre.violation() / 2);
        if (accepted) {
            centre = candidate;
            box.moveTo(candidate.x());
        }
        return accepted;
    }

    /** So far out, rounding alone breaks an absolute tolerance. */
    private boolean isUnbounded(Candidate candidate) {
        return candidate.objective() < run.option(StandardOptions.OBJECTIVE_LIMIT)
                && candidate.violation() <= Math.max(tolerance, ROUNDING * Vectors.normInf(candidate.x()));
    }

    private static StopReason reasonForViolation(Candidate candidate) {
        return candidate.answer().reason() == StopReason.INFEASIBLE ? StopReason.INFEASIBLE : StopReason.NO_PROGRESS;
    }

    /** Goes on if finer samples or the finer grid show what the scans could not. */
    private @Nullable StopReason certify(Candidate candidate) {
        boolean refined = model.refine(candidate.x());
        List<Peak> peaks = refined ? model.scan(candidate.x()) : model.check(candidate.x());
        if (!refined && peaks.get(0).value() <= tolerance) {
            return candidate.answer().reason();
        }
        roundsWithinTolerance = 0;
        boolean addedPoints = workingSet.add(peaks, negligible);
        if (Double.isNaN(peaks.get(0).value())) {
            centre = subproblems.start(new TrustBox(model));
        } else {
            centre = candidate.rescanned(peaks);
        }
        box.moveTo(centre.x());
        return refined || addedPoints ? null : StopReason.NO_PROGRESS;
    }

    private Iterate describeCentre() {
        return Iterate.at(centre.x(), centre.objective())
                .violation(centre.violation())
                .procedure(workingSet.points().size() + " points chosen");
    }
}
