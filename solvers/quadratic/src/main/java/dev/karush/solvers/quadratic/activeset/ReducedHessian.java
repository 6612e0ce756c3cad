package dev.karush.solvers.quadratic.activeset;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * Inertia control (Gill, Murray, Saunders and Wright 1991). The Cholesky factor covers leading columns of Z, on which
 * the Hessian is positive definite. The other columns are unfactored, as if held by artificial constraints, and are tried
 * one at a time: a column either joins the factor or yields a ray without positive curvature.
 */
final class ReducedHessian {
    /** The relative pivot that is safe to take from the Cholesky recurrence, without measuring it. */
    private static final double SAFE_PIVOT = 1e-7;

    /**
     * Multiples of the rounding error that must be exceeded: by a measured curvature, by the coupling of two columns,
     * and by a pivot from the recurrence, which suffers most from cancellation.
     */
    private static final double CURVATURE_MARGIN = 10;

    private static final double COUPLING_MARGIN = 1e3;
    private static final double PIVOT_MARGIN = 1e6;

    private final Quadratic objective;
    private final WorkingSet workingSet;
    private final Cholesky cholesky;
    private final double[] product;
    private final double[] newColumn;
    private final double[] work;

    ReducedHessian(Quadratic objective, WorkingSet workingSet, Cholesky cholesky, int variables) {
        this.objective = objective;
        this.workingSet = workingSet;
        this.cholesky = cholesky;
        product = new double[variables];
        newColumn = new double[variables];
        work = new double[variables];
    }

    /** The number of columns of Z that are factored. */
    int size() {
        return cholesky.size();
    }

    /** Factors every further column whose curvature is clearly positive. */
    void factorSafeColumns() {
        for (int c = size(); c < workingSet.nullity(); c++) {
            workingSet.swap(c, size());
            appendIfSafe();
        }
    }

    /**
     * Tries to factor one more column. Returns true if it joined the factor; if not, {@code ray} is a direction along it that is
     * conjugate to the factored columns.
     */
    boolean extend(int column, double[] ray) {
        workingSet.swap(column, size());
        if (appendIfSafe()) {
            return true;
        }
        double curvature = conjugate(size(), ray);
        if (curvature > objective.curvatureNoise(ray)) {
            cholesky.append(newColumn, Math.sqrt(curvature));
            return true;
        }
        return false;
    }

    /** Sets the step to the minimiser over the factored columns. */
    void newtonStep(double[] gradient, double[] step) {
        project(gradient, work);
        Arrays.fill(step, 0);
        subtractSolution(work, step);
    }

    /** An unfactored column that hides curvature of either sign, or -1. Two columns may be mixed to expose it. */
    int curvedColumn(double[] ray) {
        int first = size();
        int end = workingSet.nullity();
        for (int c = first; c < end; c++) {
            if (Math.abs(conjugate(c, ray)) > CURVATURE_MARGIN * objective.curvatureNoise(ray)) {
                return c;
            }
        }
        for (int c = first; c < end - 1; c++) {
            conjugate(c, ray);
            for (int other = c + 1; other < end; other++) {
                double[] z = workingSet.column(other);
                double coupling = Vectors.dot(z, product);
                if (coupling != 0
                        && Math.abs(coupling)
                                > COUPLING_MARGIN * (objective.curvatureNoise(ray) + objective.curvatureNoise(z))) {
                    workingSet.mix(other, c, -Math.signum(coupling));
                    return c;
                }
            }
        }
        return -1;
    }

    /** Whether the objective curves downwards along a ray. */
    boolean isConcaveAlong(double[] ray) {
        return objective.multiply(ray, product) < -objective.curvatureNoise(ray);
    }

    private boolean appendIfSafe() {
        double[] z = workingSet.column(size());
        double pivot = objective.multiply(z, product);
        project(product, newColumn);
        for (int i = 0; i < size(); i++) {
            pivot -= newColumn[i] * newColumn[i];
        }
        if (pivot > SAFE_PIVOT * objective.curvatureScale(z) && pivot > PIVOT_MARGIN * objective.curvatureNoise(z)) {
            cholesky.append(newColumn, Math.sqrt(pivot));
            return true;
        }
        return false;
    }

    /**
     * Makes a column conjugate to the factored ones, in two passes as in Gram-Schmidt with reorthogonalisation, and
     * returns the curvature along the result.
     */
    private double conjugate(int column, double[] ray) {
        System.arraycopy(workingSet.column(column), 0, ray, 0, ray.length);
        Arrays.fill(newColumn, 0);
        double curvature = objective.multiply(ray, product);
        for (int pass = 0; pass < 2 && size() > 0; pass++) {
            project(product, work);
            for (int i = 0; i < size(); i++) {
                newColumn[i] += work[i];
            }
            subtractSolution(work, ray);
            curvature = objective.multiply(ray, product);
        }
        return curvature;
    }

    /** Sets {@code result = inverse(R') Z' v}. */
    private void project(double[] v, double[] result) {
        for (int c = 0; c < size(); c++) {
            result[c] = Vectors.dot(workingSet.column(c), v);
        }
        cholesky.solveTransposed(result);
    }

    /** Subtracts {@code Z inverse(R) u} from v, and destroys u. */
    private void subtractSolution(double[] u, double[] v) {
        cholesky.solve(u);
        for (int c = 0; c < size(); c++) {
            if (u[c] != 0) {
                Vectors.axpy(-u[c], workingSet.column(c), v);
            }
        }
    }
}
