package dev.karush.solvers.semiinfinite.exchange;

import dev.karush.api.Peak;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.SemiInfiniteModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finite program that every feasible point meets: the ordinary rows, then a row for each followed peak, then one for
 * each fixed point. A followed peak is found anew at each x; its row has the gradient of g at that place (Danskin 1966),
 * and the further curvature of {@link ReductionCurvature}.
 */
final class Relaxation implements NonlinearModel {
    private final SemiInfiniteModel model;
    private final NonlinearModel finite;
    private final List<Peak> followed;
    private final List<Peak> points;
    private final double[] start;
    private final double[] lower;
    private final double[] upper;
    private final double[] ordinaryValues;
    private final double[] pointValues;
    private double[] followedAt = {};
    private @Nullable SparsityPattern jacobianPattern;
    private @Nullable SparsityPattern hessianPattern;

    Relaxation(SemiInfiniteModel model, List<Peak> followed, List<Peak> fixed, double[] start, TrustBox box) {
        this.model = model;
        this.followed = followed;
        this.start = start;
        finite = model.finite();
        points = new ArrayList<>(followed);
        points.addAll(fixed);
        lower = box.lower();
        upper = box.upper();
        ordinaryValues = new double[finite.rows()];
        pointValues = new double[points.size()];
    }

    boolean followsPeaks() {
        return !followed.isEmpty();
    }

    /** The points at x that bear a multiplier. */
    List<Peak> active(double[] x, double[] multipliers) {
        List<Peak> active = new ArrayList<>();
        boolean defined = model.values(x, pointsAt(x), pointValues);
        for (int k = 0; defined && k < points.size(); k++) {
            double multiplier = multipliers[finite.rows() + k];
            if (multiplier > 0) {
                active.add(new Peak(points.get(k).constraint(), points.get(k).w(), pointValues[k], multiplier));
            }
        }
        return active;
    }

    private List<Peak> pointsAt(double[] x) {
        if (!Arrays.equals(x, followedAt)) {
            for (int k = 0; k < followed.size(); k++) {
                points.set(k, model.climb(x, followed.get(k)));
            }
            followedAt = x.clone();
        }
        return points;
    }

    @Override
    public int variables() {
        return start.length;
    }

    @Override
    public int rows() {
        return finite.rows() + points.size();
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public double[] lower() {
        return lower.clone();
    }

    @Override
    public double[] upper() {
        return upper.clone();
    }

    @Override
    public double[] rowLower() {
        double[] limits = Arrays.copyOf(finite.rowLower(), rows());
        Arrays.fill(limits, finite.rows(), limits.length, Double.NEGATIVE_INFINITY);
        return limits;
    }

    @Override
    public double[] rowUpper() {
        return Arrays.copyOf(finite.rowUpper(), rows());
    }

    @Override
    public double objective(double[] x) {
        return finite.objective(x);
    }

    @Override
    public boolean gradient(double[] x, double[] gradient) {
        return finite.gradient(x, gradient);
    }

    @Override
    public boolean constraints(double[] x, double[] values) {
        boolean defined = finite.constraints(x, ordinaryValues) && model.values(x, pointsAt(x), pointValues);
        System.arraycopy(ordinaryValues, 0, values, 0, ordinaryValues.length);
        System.arraycopy(pointValues, 0, values, ordinaryValues.length, pointValues.length);
        return defined;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        var entries = new Triplets(rows(), variables());
        if (!add(entries, 0, finite.jacobian(x)) || !add(entries, finite.rows(), model.jacobian(x, pointsAt(x)))) {
            return null;
        }
        SparseMatrix jacobian = keepingPattern(jacobianPattern, entries.toMatrix());
        jacobianPattern = jacobian.pattern();
        return jacobian;
    }

    @Override
    public boolean isLinear(int row) {
        return row < finite.rows() && finite.isLinear(row);
    }

    @Override
    public boolean hasHessian() {
        return finite.hasHessian() && model.hasHessian();
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double objectiveWeight, double[] multipliers) {
        var entries = new Triplets(variables(), variables());
        double[] weights = Arrays.copyOfRange(multipliers, finite.rows(), rows());
        if (!add(entries, 0, finite.hessian(x, objectiveWeight, Arrays.copyOf(multipliers, finite.rows())))
                || !add(entries, 0, model.hessian(x, pointsAt(x), weights))) {
            return null;
        }
        ReductionCurvature.addCurvature(model, x, points.subList(0, followed.size()), weights, entries);
        SparseMatrix hessian = keepingPattern(hessianPattern, entries.toMatrix());
        hessianPattern = hessian.pattern();
        return hessian;
    }

    @Override
    public boolean hasExactGradients() {
        return finite.hasExactGradients() && model.hasExactGradients();
    }

    @Override
    public boolean sharpenDerivatives() {
        boolean changed = finite.sharpenDerivatives();
        return model.sharpenDerivatives() || changed;
    }

    private static boolean add(Triplets entries, int firstRow, @Nullable SparseMatrix block) {
        if (block != null) {
            entries.addBlock(firstRow, 0, block);
        }
        return block != null;
    }

    /** Solvers keep their analysis for as long as the pattern is the same object. */
    private static SparseMatrix keepingPattern(@Nullable SparsityPattern known, SparseMatrix matrix) {
        return known != null
                        && Arrays.equals(known.rowStart(), matrix.pattern().rowStart())
                        && Arrays.equals(known.columnIndex(), matrix.pattern().columnIndex())
                ? new SparseMatrix(known, matrix.values())
                : matrix;
    }
}
