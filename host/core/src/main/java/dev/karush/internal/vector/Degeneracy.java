package dev.karush.internal.vector;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.model.Units;
import dev.karush.internal.scaling.Scaling;
import dev.karush.internal.solve.Call;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries to beat a fit that has passed the first-order test, and recognises one that has degenerated: a term has died
 * out, two have merged, or parameters are running off towards a simpler model. The Jacobian then loses rank, or the
 * Gauss-Newton step still promises a gain.
 */
final class Degeneracy {
    /** A singular value counts as rank elsewhere only at this multiple of its error. */
    private static final double CLEAR = 100;

    /** Sums of squares within this share of each other are equal. */
    static final double SAME = 1e-6;
    /** Residuals below this share of what the parameters contribute to them leave nothing to gain. */
    private static final double EXACT_FIT = 1e-10;
    /** A Gauss-Newton step below this share of the parameters' sizes has arrived. */
    private static final double ARRIVED = 1e-4;
    /** Probes along the weakest directions change the residuals by this share, and no parameter by more of its size. */
    private static final double PROBE = 0.1;

    private static final int MOST_DIRECTIONS = 4;
    private static final double RUN_OFF = 1e6;
    private static final int PROFILE_ITERATIONS = 40;
    private static final double[] INWARDS = {1e-1, 1e-2, 1e-4, 1e-30};

    /**
     * @param isSuspect whether other starts may fit better
     * @param runaway a parameter that can grow without end at no cost, though it cannot shrink so; or -1
     */
    record Report(boolean isSuspect, double @Nullable [] lowerPoint, int runaway) {}

    private final Call call;
    private final Region region;
    private final SmoothFunction residuals;
    private final double startNorm;

    Degeneracy(Call call, Region region, SmoothFunction residuals, double startNorm) {
        this.call = call;
        this.region = region;
        this.residuals = residuals;
        this.startNorm = startNorm;
    }

    /** @param share by which a point must be lower to refute the fit */
    Report examine(Linearisation point, Units units, double share) {
        Spectrum spectrum = isExactFit(point) ? null : point.spectrum(point.unheld());
        if (spectrum == null) {
            return new Report(false, null, -1);
        }
        double[] sizes = units.sizesAt(point.x);
        double[] lower = belowSaddle(point, spectrum, sizes, point.squares * (1 - share) - point.rounding());
        if (lower != null) {
            return new Report(true, lower, -1);
        }
        double[] pull = pull(point, spectrum, sizes);
        double promised = Linearisation.squares(Arrays.copyOf(spectrum.projections(), spectrum.rank()));
        boolean pulled = promised > share * point.squares && Algebra.largest(pull) > ARRIVED;
        if (!pulled && !hasLostRank(point, spectrum)) {
            return new Report(false, null, -1);
        }
        Arrays.setAll(pull, a -> spectrum.isOpen(a) ? Double.POSITIVE_INFINITY : pulled ? Math.abs(pull[a]) : 0);
        return IntStream.range(0, pull.length)
                .filter(a -> pull[a] > 1)
                .boxed()
                .sorted(Comparator.comparingDouble(a -> -pull[a]))
                .limit(MOST_DIRECTIONS)
                .map(a -> profile(point, spectrum.variables()[a], sizes, share))
                .filter(report -> report.lowerPoint != null || report.runaway >= 0)
                .findFirst()
                .orElse(new Report(Algebra.largest(pull) > 1, null, -1));
    }

    boolean isExactFit(Linearisation point) {
        return Math.sqrt(point.squares) <= EXACT_FIT * Math.min(startNorm, point.contributions());
    }

    /** The Gauss-Newton step in the parameters' sizes. */
    private static double[] pull(Linearisation point, Spectrum spectrum, double[] sizes) {
        double[] step = new double[spectrum.variables().length];
        for (int a = 0; a < step.length; a++) {
            int j = spectrum.variables()[a];
            for (int k = spectrum.rank() - 1; k >= 0 && point.columnNorms[j] > 0; k--) {
                step[a] -= spectrum.vectors()[a][k]
                        * spectrum.projections()[k]
                        / spectrum.values()[k]
                        / (point.columnNorms[j] * sizes[j]);
            }
        }
        return step;
    }

    /** The curvature that J'J leaves out can turn its weakest directions downhill, as at a point of symmetry. */
    private double @Nullable [] belowSaddle(Linearisation point, Spectrum spectrum, double[] sizes, double target) {
        int[] variables = spectrum.variables();
        for (int k = variables.length - 1; k >= Math.max(0, variables.length - MOST_DIRECTIONS); k--) {
            double[] direction = new double[point.x.length];
            double reach = Math.max(spectrum.values()[k], spectrum.noise()) / Math.sqrt(point.squares);
            for (int a = 0; a < variables.length; a++) {
                int j = variables[a];
                direction[j] = spectrum.vectors()[a][k] / Math.max(point.columnNorms[j], Scaling.TINY / sizes[j]);
                reach = Math.max(reach, Math.abs(direction[j]) / sizes[j]);
            }
            int lengths = k >= spectrum.rank() ? 3 : 1;
            for (int trial = 0; trial < 2 * lengths; trial++) {
                double[] moved = point.x.clone();
                Algebra.addMultiple(
                        (trial % 2 == 0 ? 1 : -1) * Math.pow(PROBE, 1 + (trial >> 1)) / reach, direction, moved);
                if (Linearisation.squaresAt(residuals, region.clamp(moved)) < target) {
                    return region.clamp(moved);
                }
            }
        }
        return null;
    }

    /** Whether parameters have grown by many decades along a direction that changes nothing. */
    boolean hasRunOff(Linearisation point) {
        Spectrum spectrum = point.spectrum(point.unheld());
        double[] start = region.start();
        return spectrum != null
                && IntStream.range(0, spectrum.variables().length)
                        .filter(spectrum::isOpen)
                        .map(a -> spectrum.variables()[a])
                        .anyMatch(j -> Math.abs(point.x[j]) > RUN_OFF * Math.max(1, Math.abs(start[j])));
    }

    boolean hasLostRank(Linearisation point) {
        Spectrum spectrum = isExactFit(point) ? null : point.spectrum(point.unheld());
        return spectrum != null && hasLostRank(point, spectrum);
    }

    /** A model with redundant parameters lacks the rank everywhere, and has true minima all the same. */
    private boolean hasLostRank(Linearisation point, Spectrum spectrum) {
        int[] variables = spectrum.variables();
        return spectrum.rank() < Math.min(variables.length, point.residual.length)
                && OtherStarts.genericPoints(region).stream().anyMatch(x -> {
                    Spectrum other = new Linearisation(residuals, region, x).spectrum(variables);
                    return other != null
                            && other.rank() > spectrum.rank()
                            && other.values()[spectrum.rank()] > CLEAR * other.noise();
                });
    }

    /** Holds one parameter farther out and then nearer to zero, and fits the others (Venzon, Moolgavkar 1988). */
    private Report profile(Linearisation point, int j, double[] sizes, double share) {
        double margin = share * point.squares + point.rounding();
        double outwards = point.x[j] + Math.copySign(3 * sizes[j], point.x[j]);
        boolean unbounded = Double.isInfinite(outwards > 0 ? region.upper()[j] : region.lower()[j]);
        if (!(Linearisation.squaresAt(residuals, fitWith(point.x, j, outwards)) <= point.squares + margin)) {
            return new Report(true, null, -1);
        }
        for (double factor : INWARDS) {
            double[] inner = fitWith(point.x, j, factor * point.x[j]);
            double change = Linearisation.squaresAt(residuals, inner) - point.squares;
            if (!(Math.abs(change) <= margin)) {
                return change < 0 ? new Report(true, inner, -1) : new Report(true, null, unbounded ? j : -1);
            }
        }
        return new Report(true, null, -1);
    }

    private double[] fitWith(double[] x, int j, double value) {
        double[] start = x.clone();
        start[j] = value;
        Region held = region.startingAt(region.clamp(start)).holding(variable -> variable == j);
        return OtherStarts.fitAside(call, held, residuals, PROFILE_ITERATIONS);
    }
}
