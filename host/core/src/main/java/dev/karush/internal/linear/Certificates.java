package dev.karush.internal.linear;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.validate.Region;
import java.util.Optional;

/**
 * Checks the rays that prove a problem to have no optimum. A sum that should vanish may be a tiny fraction of its terms,
 * so a ray that passes is an exact proof for matrices that differ from the user's by that fraction in each entry.
 */
final class Certificates {
    private static final double VANISHES = 1e-9;

    /** The inequality that makes the proof must hold by this fraction of its terms. */
    private static final double MARGIN = 1e-12;

    /** Entries that should be zero come out as specks, so a ray is also tried without those below these fractions. */
    private static final double[] SPECKS = {0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7};

    private final SparseMatrix matrix;
    private final SparseMatrix sizes;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;

    Certificates(Region region) {
        matrix = region.matrix();
        sizes = Algebra.sizes(matrix);
        lower = region.lower();
        upper = region.upper();
        rowLower = region.rowLower();
        rowUpper = region.rowUpper();
    }

    /** The weights, tidied, if the sum of the rows so weighted cannot be met within the bounds (Farkas's lemma). */
    Optional<double[]> infeasibility(double[] weights) {
        for (int attempt = 0; attempt < SPECKS.length && weights.length == rowLower.length; attempt++) {
            double[] y = withoutSpecks(weights, SPECKS[attempt]);
            for (int i = 0; i < y.length; i++) {
                y[i] = Double.isInfinite(y[i] > 0 ? rowUpper[i] : rowLower[i]) ? 0 : y[i];
            }
            if (contradicts(y)) {
                return Optional.of(y);
            }
        }
        return Optional.empty();
    }

    private boolean contradicts(double[] y) {
        double[] combined = Algebra.transposeProduct(matrix, y);
        double[] combinedTerms = Algebra.transposeProduct(sizes, Algebra.sizes(y));
        double excess = 0;
        double terms = 0;
        for (int j = 0; j < combined.length; j++) {
            if (!(Math.abs(combined[j]) <= VANISHES * combinedTerms[j])) {
                double least = combined[j] * (combined[j] > 0 ? lower[j] : upper[j]);
                excess += least;
                terms += Math.abs(least);
            }
        }
        for (int i = 0; i < y.length; i++) {
            double most = y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? rowUpper[i] : rowLower[i]);
            excess -= most;
            terms += Math.abs(most);
        }
        return excess > MARGIN * terms;
    }

    /** The direction, tidied, if no constraint blocks it and the objective falls along it from x without end. */
    Optional<double[]> endlessDescent(QuadraticObjective objective, double[] x, double[] direction) {
        for (int attempt = 0; attempt < SPECKS.length && direction.length == x.length; attempt++) {
            double[] d = withoutSpecks(direction, SPECKS[attempt]);
            for (int j = 0; j < d.length; j++) {
                d[j] = Double.isFinite(d[j] > 0 ? upper[j] : lower[j]) ? 0 : d[j];
            }
            if (isUnblocked(d) && fallsWithoutEnd(objective, x, d)) {
                return Optional.of(d);
            }
        }
        return Optional.empty();
    }

    private boolean isUnblocked(double[] d) {
        double[] rates = Algebra.product(matrix, d);
        double[] terms = Algebra.product(sizes, Algebra.sizes(d));
        for (int i = 0; i < rates.length; i++) {
            if (Double.isFinite(rates[i] > 0 ? rowUpper[i] : rowLower[i]) && Math.abs(rates[i]) > VANISHES * terms[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean fallsWithoutEnd(QuadraticObjective objective, double[] x, double[] d) {
        double[] lengths = Algebra.sizes(d);
        double[] zeros = new double[d.length];
        double curvature = Algebra.dot(d, QuadraticObjective.affine(objective.hessian(), d, zeros));
        double curvatureTerms =
                Algebra.dot(lengths, QuadraticObjective.affine(Algebra.sizes(objective.hessian()), lengths, zeros));
        // LagrangianHessian is of second order in the error of a flat direction, so it is held to rounding alone.
        if (Math.abs(curvature) > 4 * Math.ulp(1.0) * curvatureTerms) {
            return curvature < -MARGIN * curvatureTerms;
        }
        return Algebra.dot(objective.gradient(x), d) < -VANISHES * Algebra.dot(objective.gradientTerms(x), lengths);
    }

    private static double[] withoutSpecks(double[] ray, double fraction) {
        double least = fraction * Algebra.largest(ray);
        double[] tidy = ray.clone();
        for (int k = 0; k < tidy.length; k++) {
            tidy[k] = Math.abs(tidy[k]) <= least ? 0 : tidy[k];
        }
        return tidy;
    }
}
