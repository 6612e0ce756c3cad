package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.api.StopReason;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * One pass of the primal-dual interior-point method over a convex model, from a start that need not be feasible.
 *
 * <pre>
 * minimise c'x + x'Hx / 2  subject to limits on the quantities: the variables x and the rows A x
 *
 * y      the multipliers of the rows
 * score  the worst error of a point as a multiple of its tolerance, so that 1 is just acceptable
 * </pre>
 *
 * <p>The method is Mehrotra's (1992); see also Nocedal and Wright (2006), sections 14.2 and 16.6.
 *
 * <p>Each finite limit, a side, has a slack t and a multiplier z, both kept positive. Newton's method removes the primal
 * and dual residuals while the products t z fall together to zero. The matrix is regularised about the current point,
 * as in a proximal method (Friedlander and Orban 2012), so dependent rows and free variables need no special care.
 */
final class PathFollowing {
    /** A best point with a worse score, and an x beyond the next multiple of the cost, has diverged. */
    private static final double DIVERGED_SCORE = 1e4;

    private static final double DIVERGED_SIZE = 1e9;
    /** An iteration is idle unless the score or the primal residual falls to this share. */
    private static final double PROGRESS = 0.7;

    private static final int MOST_IDLE_ITERATIONS = 30;
    private static final int MOST_IDLE_WITHIN_TOLERANCE = 3;
    /** Several steps in a row below this length show that the start was too small. */
    private static final double SHORT_STEP = 0.2;

    private static final int SHORT_STEPS_TO_RESTART = 3;
    private static final int MOST_RESTARTS = 4;
    /** A primal residual below this share of x is noise, and its fall no progress. */
    private static final double ROUNDING = 1e-14;

    private final ScaledProgram program;
    private final Monitor monitor;
    private final Sides sides;
    private final RegularisedKktSystem matrix;
    private final Point point;
    private final Point previous;
    private final Point best;
    private final Point beforeBest;
    private final Residuals residuals;
    private final PredictorCorrector stepper;
    private final Accuracy accuracy;
    private final Rays rays;
    private final double[] start;
    private double bestScore = Double.POSITIVE_INFINITY;
    private double scoreToBeat = Double.POSITIVE_INFINITY;
    private double residualToBeat = Double.POSITIVE_INFINITY;
    private int idleIterations;
    private int shortSteps;
    private int restarts;

    PathFollowing(QuadraticModel model, Monitor monitor) {
        program = new ScaledProgram(model);
        this.monitor = monitor;
        sides = Sides.of(program);
        matrix = new RegularisedKktSystem(program);
        point = new Point(program, sides);
        previous = new Point(program, sides);
        best = new Point(program, sides);
        beforeBest = new Point(program, sides);
        residuals = new Residuals(program, sides);
        stepper = new PredictorCorrector(program, sides, matrix, point, residuals);
        accuracy = new Accuracy(model, program, monitor);
        rays = new Rays(model);
        start = model.start();
    }

    /** The reason UNBOUNDED here means only that a ray was found. The host then looks for a feasible point. */
    Solution solve() {
        StartingPoint.find(program, sides, matrix, point);
        while (true) {
            double score = assess();
            if (!Double.isFinite(score)) {
                return finish();
            }
            boolean allowed = monitor.proceed(() -> accuracy.describe(point).stepLength(stepper.length()));
            if (score <= monitor.targetScore()) {
                return finish();
            }
            Optional<Solution> certificate = findCertificate();
            if (certificate.isPresent()) {
                return certificate.get();
            }
            if (!allowed) {
                return answer(bestScore <= 1 ? StopReason.CONVERGED : monitor.stopReason());
            }
            if (idleIterations >= (bestScore <= 1 ? MOST_IDLE_WITHIN_TOLERANCE : MOST_IDLE_ITERATIONS)) {
                return finish();
            }
            restartAfterShortSteps();
            previous.copyFrom(point);
            stepper.step();
        }
    }

    /** Scores the current point, and keeps it if it is the best so far. */
    private double assess() {
        sides.deriveRowMultipliers(point, program.variables);
        residuals.update(point);
        double score = accuracy.score(point, residuals);
        idleIterations++;
        if (score < scoreToBeat) {
            scoreToBeat = PROGRESS * score;
            idleIterations = 0;
        }
        if (residuals.primalNorm < residualToBeat && residuals.primalNorm > ROUNDING * residuals.variableSize()) {
            residualToBeat = PROGRESS * residuals.primalNorm;
            idleIterations = 0;
        }
        if (score < bestScore) {
            bestScore = score;
            best.copyFrom(point);
            beforeBest.copyFrom(previous);
        }
        return score;
    }

    /** Where there is no solution the iterates diverge, and their steps turn into a Farkas certificate. */
    private Optional<Solution> findCertificate() {
        if (idleIterations == 0 || bestScore <= 1) {
            return Optional.empty();
        }
        for (Point candidate : new Point[] {stepper.direction(), point}) {
            double[] weights = program.modelMultipliers(candidate.xy());
            if (residuals.violation > monitor.constraintTolerance() && rays.proveInfeasible(weights)) {
                return Optional.of(answer(StopReason.INFEASIBLE).dualRay(weights));
            }
            double[] direction = program.modelDirection(candidate.xy());
            if (accuracy.dualError(residuals) > monitor.optimalityTolerance() && rays.proveUnbounded(direction)) {
                return Optional.of(Solution.of(StopReason.UNBOUNDED, start).primalRay(direction));
            }
        }
        return Optional.empty();
    }

    /**
     * The method converges fast only from a start that is larger than the solution (Wright 1997, chapter 6). A run of
     * short steps shows that it was not, and it is quicker to move far out than to creep there.
     */
    private void restartAfterShortSteps() {
        shortSteps = stepper.length() < SHORT_STEP ? shortSteps + 1 : 0;
        if (shortSteps >= SHORT_STEPS_TO_RESTART && restarts < MOST_RESTARTS && bestScore > 1) {
            StartingPoint.enlarge(point);
            sides.deriveRowMultipliers(point, program.variables);
            residuals.update(point);
            restarts++;
            shortSteps = 0;
            scoreToBeat = Double.POSITIVE_INFINITY;
            residualToBeat = Double.POSITIVE_INFINITY;
        }
    }

    private Solution finish() {
        if (sides.count() > 0 || monitor.fullAccuracy()) {
            polish();
        }
        if (bestScore > DIVERGED_SCORE && hasDiverged()) {
            return Solution.of(StopReason.NO_PROGRESS, start);
        }
        return answer(bestScore <= 1 ? StopReason.CONVERGED : StopReason.NO_PROGRESS);
    }

    /** Far out along a ray, the rounding error of H x hides the slope, and any point would pass for a minimum. */
    private boolean hasDiverged() {
        double farthest = Vectors.normInf(Arrays.copyOf(best.xy(), program.variables));
        double slope = Vectors.normInf(program.cost);
        return !program.isLinear() && slope > 0 && farthest > DIVERGED_SIZE * slope;
    }

    private void polish() {
        Point polished =
                new Polish(program, sides, matrix, residuals).projectOntoFace(beforeBest, best, monitor.fullAccuracy());
        double score = accuracy.score(polished, residuals);
        // Below the target, scores no longer tell which point has more digits.
        if (score < Math.max(bestScore, monitor.targetScore())) {
            bestScore = score;
            best.copyFrom(polished);
        }
    }

    private Solution answer(StopReason reason) {
        return Solution.of(reason, program.modelPoint(best.xy())).multipliers(program.modelMultipliers(best.xy()));
    }
}
