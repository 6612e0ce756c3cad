package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.model.Reindexed;
import dev.karush.internal.solve.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The constraints of a sampler in one attempt, on two grids. The working one gives derivatives, and is refined until they
 * are accurate. That of a check gives the heights of the peaks, and is refined until they are certain.
 */
final class SampledConstraints implements PeakSearch {
    /** By dimensions. Every working sample has a row of derivatives, which bounds their number. */
    private static final int[] MOST_WORKING_SAMPLES = {0, 1 << 12, 1 << 14};

    private static final int[] MOST_CHECKED_SAMPLES = {0, 1 << 17, 1 << 18};
    private static final int MOST_CORRECTIONS = 12;
    /** The share of the constraint tolerance by which the two grids may differ. */
    private static final double AGREEMENT = 0.05;
    /** A smaller {@link SampledConstraint#relativeCorrection} leaves the working spacing as it is. */
    private static final double SMALL_CORRECTION = 3e-5;

    private final SamplerGate gate;
    private final Spacings spacings;
    private final Derivatives derivatives;
    private final double tolerance;
    private final SmoothFunction ordinaryRows;
    private final List<SampledConstraint> constraints;
    /** The samples that a check of each constraint should have. */
    private final int[] checkPoints;

    private WorkingSamples working;
    private @Nullable Check check;
    private int corrections;

    /** @param fine null for a constraint with no finer samples than its working ones; empty if they are undefined */
    private record Check(double[] x, List<@Nullable FineSamples> fine) {}

    /** @param leastPoints of a check, by dimensions */
    SampledConstraints(Spacings spacings, Derivatives derivatives, IntUnaryOperator leastPoints, double tolerance) {
        gate = spacings.gate;
        this.spacings = spacings;
        this.derivatives = derivatives;
        this.tolerance = tolerance;
        SamplerGate.Level level = spacings.initial();
        working = new WorkingSamples(level, derivatives.of(level.callback()));
        ordinaryRows = Reindexed.leading(
                working.function, working.function.inputs(), level.atStart().ordinary().length);
        constraints = IntStream.range(0, working.blocks.length)
                .mapToObj(j -> new SampledConstraint(j, spacings, working, tolerance))
                .toList();
        checkPoints = constraints.stream()
                .mapToInt(one -> leastPoints.applyAsInt(one.dimensions()))
                .toArray();
    }

    /** The sampler's c and ceq. They come with the coarsest samples, which cost least. */
    SmoothFunction ordinaryRows() {
        return ordinaryRows;
    }

    List<SampledConstraint> constraints() {
        return constraints;
    }

    @Override
    public List<Peak> scan(double[] x) {
        return constraints.stream().flatMap(one -> one.scan(x).stream()).toList();
    }

    @Override
    public List<Peak> check(double[] x) {
        List<@Nullable FineSamples> fine = checkAt(x);
        List<Peak> peaks = new ArrayList<>();
        for (int j = 0; j < fine.size(); j++) {
            FineSamples samples = fine.get(j);
            peaks.addAll(samples == null ? constraints.get(j).scan(x) : samples.peaks());
        }
        return fine.isEmpty() ? List.of(constraints.get(0).undefined()) : peaks;
    }

    /** Brings the constraints into line with a check at x, and returns whether that changed any. */
    boolean refine(double[] x) {
        List<@Nullable FineSamples> fine = checkAt(x);
        double mismatch = 0;
        for (int j = 0; j < fine.size(); j++) {
            FineSamples samples = fine.get(j);
            mismatch =
                    Math.max(mismatch, samples == null ? 0 : constraints.get(j).mismatch(x, samples));
        }
        if (mismatch <= AGREEMENT * tolerance || ++corrections > MOST_CORRECTIONS) {
            return false;
        }
        correct(x, fine);
        double[] factors = constraints.stream()
                .mapToDouble(one -> Math.min(4, Math.pow(one.relativeCorrection() / SMALL_CORRECTION, 1.0 / 6)))
                .toArray();
        double[][] finer = spacings.finer(working.level, factors, j -> MOST_WORKING_SAMPLES[spacings.dimensions(j)]);
        if (!Arrays.deepEquals(finer, working.level.spacing())) {
            SamplerGate.Level level = gate.level(finer, working.function.hasExactGradients());
            working = new WorkingSamples(level, derivatives.of(level.callback()));
            constraints.forEach(one -> one.use(working));
            correct(x, fine);
        }
        return true;
    }

    private void correct(double[] x, List<@Nullable FineSamples> fine) {
        for (int j = 0; j < fine.size(); j++) {
            FineSamples samples = fine.get(j);
            if (samples != null) {
                constraints.get(j).correct(x, samples);
            }
        }
    }

    /** Sentences, each with a space before it, on the constraints that finer samples could not make certain. */
    String caveats() {
        var caveats = new StringBuilder();
        List<@Nullable FineSamples> fine = check == null ? List.of() : check.fine;
        for (int j = 0; j < fine.size(); j++) {
            FineSamples samples = fine.get(j);
            if (samples == null) {
                caveats.append(" K[" + j + "] was checked on its " + working.blocks[j].length
                                + " samples only, because ")
                        .append(spacings.followsSpacing(j) ? "finer ones would be too many." : "seminfcon ignores s.");
            } else if (samples.uncertainty() > tolerance) {
                caveats.append(
                        " K[" + j + "] is too rough for its samples: the height of its peaks is uncertain by about "
                                + Messages.number(samples.uncertainty()) + ".");
            }
        }
        return caveats.toString();
    }

    private List<@Nullable FineSamples> checkAt(double[] x) {
        if (check == null || !Arrays.equals(check.x, x)) {
            List<@Nullable FineSamples> fine = List.of();
            double[][] tried = {};
            for (double[][] next = checkSpacing(); !Arrays.deepEquals(next, tried); next = checkSpacing()) {
                tried = next;
                fine = sample(x, next);
            }
            check = new Check(x.clone(), fine);
        }
        return check.fine;
    }

    private double[][] checkSpacing() {
        double[] factors = new double[constraints.size()];
        Arrays.setAll(
                factors,
                j -> Math.max(
                        2, Math.pow((double) checkPoints[j] / working.blocks[j].length, 1.0 / spacings.dimensions(j))));
        return spacings.finer(
                working.level,
                factors,
                j -> Math.max(MOST_CHECKED_SAMPLES[spacings.dimensions(j)], 2 * checkPoints[j]));
    }

    /** Also asks for more points in later checks of a constraint whose peaks these leave uncertain. */
    private List<@Nullable FineSamples> sample(double[] x, double[][] spacing) {
        SampleSet set = gate.sample(x, spacing);
        if (set == null) {
            return List.of();
        }
        List<@Nullable FineSamples> all = new ArrayList<>();
        for (int j = 0; j < constraints.size(); j++) {
            double[] samples = set.samples()[j];
            int dimensions = spacings.dimensions(j);
            FineSamples fine = spacings.followsSpacing(j) && samples.length > working.blocks[j].length
                    ? new FineSamples(j, set.grid(j, dimensions), samples, Peaks.worthPolishing(x.length), tolerance)
                    : null;
            if (fine != null && fine.uncertainty() > tolerance) {
                checkPoints[j] =
                        Math.max(checkPoints[j], Math.min(MOST_CHECKED_SAMPLES[dimensions] / 2, 4 * samples.length));
            }
            all.add(fine);
        }
        return all;
    }
}
