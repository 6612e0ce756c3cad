package dev.karush.solvers.fitting;

import dev.karush.api.spi.Iterate;
import dev.karush.solvers.descent.subproblem.TrustRadius;
import dev.karush.solvers.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** What the rules with a trust region share: the radius, and the linear system of the point. */
abstract class TrustRegionRule implements StepRule {
    /** A first step may always remove this share of the residuals, however near to zero the start is. */
    private static final double MIN_FIRST_SHARE = 1e-3;

    final TrustRadius radius = new TrustRadius(0);

    /** In the variables of the region. */
    final double[] step;

    ResidualPoint point;
    double[] units = {};

    private @Nullable DampedSystem system;
    private boolean isLoaded;

    TrustRegionRule(ResidualPoint start) {
        point = start;
        step = new double[start.x.length];
    }

    @Override
    public void centre(ResidualPoint next, double[] nextUnits) {
        point = next;
        units = nextUnits;
        isLoaded = false;
        if (radius.value() == 0) {
            radius.raiseTo(naturalRadius());
        }
    }

    /** The size of x itself, so that no variable is thrown far at once. */
    private double naturalRadius() {
        double size = 0;
        double longestColumn = 0;
        for (int j = 0; j < step.length; j++) {
            size = Math.hypot(size, point.x[j] / units[j]);
            longestColumn = Math.max(longestColumn, point.columnNorms[j] * units[j]);
        }
        double toRemoveAll = longestColumn > 0 && point.squares > 0 ? point.norm() / longestColumn : 1;
        return size == 0 ? toRemoveAll : Math.max(size, MIN_FIRST_SHARE * toRemoveAll);
    }

    final DampedSystem system() {
        if (system == null || !isLoaded) {
            system = DampedSystem.suiting(point.jacobian(), system);
            system.load(point);
            isLoaded = true;
        }
        return system;
    }

    @Override
    public final void update(double ratio, double length) {
        radius.update(ratio, Vectors.norm2(step), length);
    }

    @Override
    public final boolean wasRelaxed() {
        return radius.hasGrown();
    }

    @Override
    public final void relax() {
        if (radius.value() > 0) {
            radius.raiseTo(TrustRadius.RESTART_FRACTION * naturalRadius());
        }
    }

    @Override
    public Iterate describe(Iterate iterate) {
        return iterate.radius(radius.value());
    }
}
