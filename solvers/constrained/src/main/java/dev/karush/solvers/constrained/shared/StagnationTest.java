package dev.karush.solvers.constrained.shared;

/**
 * Detects iterations that change neither the objective, the infeasibility nor the first-order error beyond rounding.
 */
public final class StagnationTest {
    private static final double OBJECTIVE_ROUNDING = 1e-13;
    private static final int MOST_IDLE_ITERATIONS = 12;
    /** An infeasibility that falls to this share is progress. */
    private static final double INFEASIBILITY_PROGRESS = 0.999;
    /** Changes in a smaller violation are noise. */
    private static final double VIOLATION_ROUNDING = 1e-12;
    /** The first-order error is noisy, so it must fall to this share. */
    private static final double ERROR_PROGRESS = 0.5;

    private double objective = Double.NaN;
    private double infeasibility;
    private double error;
    private int idle;

    /** Notes an iterate, and tells whether too many in a row have changed nothing. */
    public boolean isReached(TrialPoint point, double firstOrderError) {
        boolean still = Math.abs(point.objective() - objective) <= OBJECTIVE_ROUNDING * Math.abs(objective)
                && (point.infeasibility() >= INFEASIBILITY_PROGRESS * infeasibility
                        || point.violation() < VIOLATION_ROUNDING)
                && firstOrderError > ERROR_PROGRESS * error;
        if (still) {
            return ++idle >= MOST_IDLE_ITERATIONS;
        }
        objective = point.objective();
        infeasibility = point.infeasibility();
        error = firstOrderError;
        idle = 0;
        return false;
    }

    public void reset() {
        idle = 0;
    }
}
