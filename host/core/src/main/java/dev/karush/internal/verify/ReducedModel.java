package dev.karush.internal.verify;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.algebra.Basis;
import dev.karush.internal.algebra.SymmetricEigen;
import dev.karush.internal.solve.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic model of the Lagrangian along the {@link ActiveSet}, in its principal directions. For a large problem, or a
 * black box whose solve was cheap, it covers a Krylov subspace that starts from the projected gradient.
 */
final class ReducedModel {
    /** The square of a larger entry would overflow. */
    private static final double LARGEST_ENTRY = 1e150;

    private static final int ALL_DIRECTIONS = 30;
    private static final int SOME_DIRECTIONS = 8;
    private static final double GRADIENT_STEP = 1e-5;

    /** Orthogonalising the active rows may take this many operations. */
    private static final double MOST_WORK = 2e6;

    /** A row or direction with less than this share of its length outside the span of the others adds nothing. */
    private static final double INDEPENDENT = 1e-8;

    /** Each has length 1. */
    final double[][] directions;

    /** Rising. */
    final double[] curvatures;

    final double[] slopes;
    /** Whether it covers all the directions that the active set leaves. */
    final boolean whole;

    private final Linearised at;
    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> images = new ArrayList<>();
    private final @Nullable SparseMatrix hessian;

    /**
     * @param evaluations how many a black box may be asked for
     * @param step of the second differences of a black box
     */
    ReducedModel(Linearised at, ActiveSet active, long evaluations, double step) {
        this.at = at;
        hessian = at.model.hasHessian() ? at.model.hessian(at.x, 1, at.multipliers) : null;
        boolean free = hessian != null || at.model.hasHessianProduct();
        boolean exact = free || at.model.hasExactGradients();
        double affordable =
                free ? ALL_DIRECTIONS : exact ? evaluations / 4.0 : Math.sqrt(2.25 + 2.0 * evaluations) - 1.5;
        whole = span(active, (int) Math.min(ALL_DIRECTIONS, affordable), exact);
        var eigen = SymmetricEigen.of(exact ? fromProducts() : fromValues(step));
        curvatures = eigen.values();
        directions = new double[basis.size()][at.x.length];
        slopes = new double[basis.size()];
        for (int a = 0; a < directions.length; a++) {
            for (int b = 0; b < directions.length; b++) {
                Algebra.addMultiple(eigen.vectors()[a][b], basis.get(b), directions[a]);
            }
            slopes[a] = Algebra.dot(at.gradient, directions[a]);
        }
    }

    private boolean span(ActiveSet active, int most, boolean exact) {
        int n = at.x.length;
        int rows = (int) Arrays.stream(active.held).filter(weight -> weight > 0).count();
        if ((double) n * rows * Math.min(n, rows) > MOST_WORK) {
            extend(
                    new Basis(),
                    active.project(at.error > Outcome.NEARLY_STATIONARY ? at.lagrangianGradient() : generic(0)),
                    exact);
            return false;
        }
        Basis known = normals(active);
        int dimensions =
                (int) Arrays.stream(active.free).sum() - known.vectors().size();
        boolean all = dimensions <= most;
        int wanted = all ? dimensions : Math.min(most, SOME_DIRECTIONS);
        for (int k = 0; basis.size() < wanted && k < n + wanted; k++) {
            double[] next = all
                    ? unit(k % n)
                    : k == 0
                            ? at.gradient.clone()
                            : exact && k > 2 && k - 2 < images.size()
                                    ? images.get(k - 2).clone()
                                    : generic(k);
            Arrays.setAll(next, j -> active.free[j] * next[j]);
            extend(known, next, exact);
        }
        return all;
    }

    private Basis normals(ActiveSet active) {
        var normals = new Basis();
        int[] start = at.jacobian.pattern().rowStart();
        int[] column = at.jacobian.pattern().columnIndex();
        for (int i = 0; i < active.held.length; i++) {
            if (active.held[i] > 0) {
                double[] normal = new double[at.x.length];
                for (int k = start[i]; k < start[i + 1]; k++) {
                    normal[column[k]] = active.free[column[k]] * at.jacobian.values()[k];
                }
                normals.add(normal, INDEPENDENT);
            }
        }
        return normals;
    }

    private void extend(Basis known, double[] direction, boolean exact) {
        double[] member = known.add(direction, INDEPENDENT);
        if (member == null) {
            return;
        }
        basis.add(member);
        if (exact) {
            double[] image = new double[member.length];
            if (hessian != null) {
                hessian.multiplySymmetric(member, image);
            } else if (!(at.model.hasHessianProduct()
                    ? at.model.hessianProduct(at.x, 1, at.multipliers, member, image)
                    : differenceGradients(member, image))) {
                Arrays.fill(image, 0);
            }
            images.add(image);
        }
    }

    /** Stores the change of the Lagrangian's gradient along a direction, or against it if a bound is in the way. */
    private boolean differenceGradients(double[] direction, double[] image) {
        for (double step : new double[] {GRADIENT_STEP, -GRADIENT_STEP}) {
            double[] point = at.x.clone();
            Algebra.addMultiple(step, direction, point);
            SparseMatrix jacobian = Arrays.equals(at.clamp(point.clone()), point) && at.model.gradient(point, image)
                    ? at.model.jacobian(point)
                    : null;
            if (jacobian != null) {
                jacobian.addTransposeProduct(at.multipliers, image);
                Algebra.addMultiple(-1, at.lagrangianGradient(), image);
                Arrays.setAll(image, j -> image[j] / step);
                return true;
            }
        }
        return false;
    }

    private double[] unit(int j) {
        double[] direction = new double[at.x.length];
        direction[j] = 1;
        return direction;
    }

    private double[] generic(int seed) {
        return new SplittableRandom(seed).doubles(at.x.length, -1, 1).toArray();
    }

    private double[][] fromProducts() {
        double[][] matrix = new double[basis.size()][basis.size()];
        for (int a = 0; a < matrix.length; a++) {
            for (int b = 0; b <= a; b++) {
                matrix[a][b] = Algebra.dot(basis.get(a), images.get(b));
                matrix[b][a] = matrix[a][b];
            }
        }
        return matrix;
    }

    /** Second differences about a point that has room for them. One that is undefined counts as flat, and so is probed. */
    private double[][] fromValues(double wanted) {
        double[][] matrix = new double[basis.size()][basis.size()];
        double[] moves = new double[at.x.length];
        basis.forEach(member -> Algebra.addMultiple(1, Algebra.sizes(member), moves));
        double step = wanted;
        for (int j = 0; j < moves.length; j++) {
            moves[j] = Math.min(moves[j], Math.sqrt(2));
            step = Math.min(step, (at.upper[j] - at.lower[j]) / (2 * moves[j]));
        }
        double[] centre = at.x.clone();
        for (int j = 0; j < centre.length; j++) {
            centre[j] = Math.max(at.lower[j] + step * moves[j], Math.min(at.upper[j] - step * moves[j], centre[j]));
        }
        double middle = Arrays.equals(centre, at.x) ? at.lagrangian() : lagrangian(centre, 0, 0, 0);
        double[] ahead = new double[matrix.length];
        for (int a = 0; a < matrix.length; a++) {
            ahead[a] = lagrangian(centre, step, a, a);
            matrix[a][a] = finite((ahead[a] - 2 * middle + lagrangian(centre, -step, a, a)) / (step * step));
            for (int b = 0; b < a; b++) {
                matrix[a][b] = finite((lagrangian(centre, step, a, b) - ahead[a] - ahead[b] + middle) / (step * step));
                matrix[b][a] = matrix[a][b];
            }
        }
        return matrix;
    }

    /** The Lagrangian after a step along one member of the basis, or along each of two. */
    private double lagrangian(double[] centre, double step, int a, int b) {
        double[] point = centre.clone();
        Algebra.addMultiple(step, basis.get(a), point);
        Algebra.addMultiple(a == b ? 0 : step, basis.get(b), point);
        return at.lagrangian(at.clamp(point));
    }

    private static double finite(double entry) {
        return Math.abs(entry) < LARGEST_ENTRY ? entry : 0;
    }
}
