package dev.karush.internal.semiinfinite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the spacings to send to a sampler, from what a few trial calls show of how it counts its samples.
 *
 * <p>A loop from lo to hi in steps of s stops short of hi unless s divides the interval, and leaves a constraint that is
 * active at hi violated by a multiple of s. The usual loops make floor(L / s + r) steps, where L = hi - lo and r, between 0
 * and 1, is the loop's rounding. Bisection finds the largest spacings s1 and s2 that make k and 2k steps. Then L / s1 + r = k
 * and L / s2 + r = 2k give L and r, and every spacing that is sent divides L.
 */
final class Spacings {
    /** The error, in steps, that bisection may leave in L / s and in r. */
    private static final double SLACK = 1e-3;

    /** The k above. It is small, so that the trial calls are cheap. */
    private static final int FEW_STEPS = 3;

    private static final int BISECTIONS = 42;
    /** Relative. Keeps rounding in the user's loop from dropping the last sample, or adding one beyond the end. */
    private static final double MARGIN = 2e-10;

    /** An axis of one constraint's samples. */
    private record Axis(int constraint, int axis) {
        int steps(SampleSet samples) {
            return samples.counts()[constraint][axis] - 1;
        }
    }

    /** An entry of s, with the axes whose numbers of samples depend on it, and their L and r. */
    private static final class SpacingEntry {
        final int row;
        final int column;
        final List<Axis> axes;
        /** NaN if it is not known. */
        double length = Double.NaN;

        double rounding;

        SpacingEntry(int row, int column, List<Axis> axes) {
            this.row = row;
            this.column = column;
            this.axes = axes;
        }

        double dividing(double steps) {
            return length / steps * (rounding > 0.75 ? 1 + MARGIN : 1 - MARGIN);
        }
    }

    final SamplerGate gate;

    private final List<SpacingEntry> controls = new ArrayList<>();
    private final @Nullable SpacingEntry[][] controlOf;
    private final SamplerGate.Level initial;

    Spacings(SamplerGate gate) {
        this.gate = gate;
        double[][] given = gate.firstSpacing();
        controlOf = new SpacingEntry[given.length][2];
        for (int row = 0; row < given.length; row++) {
            for (int column = 0; column < 2; column++) {
                findControl(row, column);
            }
        }
        initial = gate.level(aligned(), true);
    }

    /** The sampler at its own spacing, shortened where need be to reach the ends. */
    SamplerGate.Level initial() {
        return initial;
    }

    /** Whether the number of a constraint's samples follows s along each of its axes. */
    boolean followsSpacing(int constraint) {
        return controlOf[constraint][0] != null && (dimensions(constraint) == 1 || controlOf[constraint][1] != null);
    }

    int dimensions(int constraint) {
        return gate.first().counts()[constraint][1] > 1 || controlOf[constraint][1] != null ? 2 : 1;
    }

    /**
     * A finer spacing, in which each constraint has about its factor as many steps along each axis, as far as that leaves
     * it, and every constraint that shares its entries of s, with at most so many samples.
     */
    double[][] finer(SamplerGate.Level level, double[] factors, IntUnaryOperator mostSamples) {
        double[][] spacing = level.spacing();
        double[][] finer = SamplerGate.copy(spacing);
        for (SpacingEntry control : controls) {
            double wanted = 1;
            double allowed = Double.POSITIVE_INFINITY;
            for (Axis axis : control.axes) {
                int j = axis.constraint();
                int[] count = level.atStart().counts()[j];
                double room =
                        mostSamples.applyAsInt(j) / ((count[0] + 1.0) * (dimensions(j) == 1 ? 1 : count[1] + 1.0));
                wanted = Math.max(wanted, factors[j]);
                allowed = Math.min(allowed, Math.pow(room, 1.0 / dimensions(j)));
            }
            double factor = Math.min(Math.ceil(wanted), Math.floor(allowed));
            double s = spacing[control.row][control.column];
            if (factor >= 2) {
                // A whole factor keeps the old samples, which users put on the corners of a mask.
                finer[control.row][control.column] = Double.isNaN(control.length)
                        ? s / factor
                        : control.dividing(Math.rint(control.length / s) * factor);
            }
        }
        return finer;
    }

    /** The distances of a point from the first sample, in the order of the entries of s. */
    double[] distances(int constraint, double[] u, double[][] spacing, SampleSet samples) {
        double[] w = new double[u.length];
        for (int axis = 0; axis < u.length; axis++) {
            SpacingEntry control = controlOf[constraint][axis];
            double s = control == null ? spacing[constraint][axis] : spacing[control.row][control.column];
            w[axis] = u[axis] * (samples.counts()[constraint][axis] - 1) * (s > 0 ? s : 1);
        }
        SpacingEntry rows = controlOf[constraint][0];
        SpacingEntry columns = controlOf[constraint][1];
        return rows != null && columns != null && rows.column > columns.column ? new double[] {w[1], w[0]} : w;
    }

    private void findControl(int row, int column) {
        double[][] halved = gate.firstSpacing();
        halved[row][column] /= 2;
        SampleSet samples = halved[row][column] > 0 ? gate.probe(halved) : null;
        var control = new SpacingEntry(row, column, new ArrayList<>());
        for (int j = 0; samples != null && j < controlOf.length; j++) {
            for (int k = 0; k < 2; k++) {
                var axis = new Axis(j, k);
                if (controlOf[j][k] == null && axis.steps(samples) > axis.steps(gate.first())) {
                    controlOf[j][k] = control;
                    control.axes.add(axis);
                }
            }
        }
        if (!control.axes.isEmpty()) {
            controls.add(control);
        }
    }

    private double[][] aligned() {
        double[][] spacing = gate.firstSpacing();
        List<SpacingEntry> measurable =
                controls.stream().filter(this::hasOneLength).toList();
        double[] coarse = jumps(measurable, FEW_STEPS);
        double[] fine = coarse.length == 0 ? coarse : jumps(measurable, 2 * FEW_STEPS);
        for (int k = 0; k < fine.length; k++) {
            SpacingEntry control = measurable.get(k);
            double length = FEW_STEPS / (1 / fine[k] - 1 / coarse[k]);
            double rounding = FEW_STEPS - length / coarse[k];
            double s = spacing[control.row][control.column];
            double unexplained = length / s + rounding - firstSteps(control);
            if (isFraction(rounding) && isFraction(unexplained)) {
                control.length = length;
                control.rounding = rounding;
                spacing[control.row][control.column] = control.dividing(Math.max(2, Math.ceil(length / s - SLACK)));
            }
        }
        SampleSet samples = fine.length == 0 ? null : gate.probe(spacing);
        if (samples != null && samples.flaw() == null) {
            return spacing;
        }
        controls.forEach(control -> control.length = Double.NaN);
        return gate.firstSpacing();
    }

    private static boolean isFraction(double steps) {
        return steps > -SLACK && steps < 1 + SLACK;
    }

    private boolean hasOneLength(SpacingEntry control) {
        return control.axes.stream().allMatch(axis -> axis.steps(gate.first()) == firstSteps(control));
    }

    private int firstSteps(SpacingEntry control) {
        return control.axes.get(0).steps(gate.first());
    }

    /** For each control, the largest spacing that makes so many steps; or none. These calls take very few samples. */
    private double[] jumps(List<SpacingEntry> measured, int steps) {
        double[][] spacing = gate.firstSpacing();
        double[] below = new double[measured.size()];
        double[] above = new double[measured.size()];
        for (int k = 0; k < below.length; k++) {
            SpacingEntry control = measured.get(k);
            double s = spacing[control.row][control.column];
            below[k] = Math.max(0.5, firstSteps(control) - 1) * s / (steps + 1);
            above[k] = (firstSteps(control) + 1) * s / (steps - 1.5);
        }
        for (int count = 0; count < BISECTIONS && below.length > 0; count++) {
            double[] middle = new double[below.length];
            Arrays.setAll(middle, k -> (below[k] + above[k]) / 2);
            for (int k = 0; k < middle.length; k++) {
                spacing[measured.get(k).row][measured.get(k).column] = middle[k];
            }
            SampleSet samples = gate.probe(spacing);
            if (samples == null) {
                return new double[0];
            }
            for (int k = 0; k < middle.length; k++) {
                (measured.get(k).axes.get(0).steps(samples) >= steps ? below : above)[k] = middle[k];
            }
        }
        return below;
    }
}
