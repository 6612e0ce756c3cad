package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.solvers.linalg.Vectors;

/**
 * Scores a point by its worst error as a multiple of the tolerance. Besides the host's measures it counts the duality
 * gap: with large multipliers, a point can be nearly feasible and stationary while its objective is far off.
 */
final class Accuracy {
    /** The host's measures take a pass over the model, so they are left out until the others are this near. */
    private static final double NEAR = 100;

    private static final double COMFORTABLE_PASS = 0.1;
    /** The dual residual is measured against at least this share of the cost. */
    private static final double COST_SHARE = 1e-8;
    /** The gap is measured against at least this share of the objective without its constant. */
    private static final double OBJECTIVE_SHARE = 1e-6;

    private final QuadraticModel model;
    private final ScaledProgram program;
    private final Monitor monitor;
    private final HostMeasures host;
    /** Takes the place of 1 in relative errors, so that an objective that is small throughout is still minimised. */
    private final double floor;
    /** Where H x cancels a large cost, their rounding errors remain. */
    private final double gradientFloor;

    Accuracy(QuadraticModel model, ScaledProgram program, Monitor monitor) {
        this.model = model;
        this.program = program;
        this.monitor = monitor;
        host = new HostMeasures(model);
        double size = Math.max(
                Vectors.normInf(model.cost()), Vectors.normInf(model.hessian().values()));
        floor = size == 0 ? 1 : Math.min(1, size);
        gradientFloor = Math.max(floor, COST_SHARE * Vectors.normInf(model.cost()));
    }

    double score(Point point, Residuals residuals) {
        double score = Math.max(
                residuals.violation / monitor.constraintTolerance(),
                Math.max(dualError(residuals), gap(residuals)) / monitor.optimalityTolerance());
        if (score > NEAR) {
            return score;
        }
        double hostScore = monitor.score(describe(point));
        return hostScore <= COMFORTABLE_PASS ? score : Math.max(score, hostScore);
    }

    double dualError(Residuals residuals) {
        return residuals.dualViolation / Math.max(gradientFloor, residuals.gradientSize);
    }

    /** The relative duality gap. A constant that cancels the objective makes it stricter, but a large one no looser. */
    double gap(Residuals residuals) {
        double varying = residuals.objective * program.costUnit;
        double whole = varying + program.fixedCost + model.constant();
        double size = Math.max(Math.min(Math.abs(varying), Math.abs(whole)), OBJECTIVE_SHARE * Math.abs(varying));
        return residuals.gap * program.costUnit / Math.max(floor, size);
    }

    /** The point in the model's units, with the host's measures. */
    Iterate describe(Point point) {
        return host.describe(program.modelPoint(point.xy()), program.modelMultipliers(point.xy()));
    }
}
