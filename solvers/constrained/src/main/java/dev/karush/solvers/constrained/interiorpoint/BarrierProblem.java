package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A scaled model in the form: minimise f(w) subject to h(w) = 0 and bounds on w. After the model's own variables, w holds
 * extra ones that each enter one equation with a sign: a slack for each inequality, and in the elastic form of the
 * restoration phase two more for each row, which take up its violation at a cost (Waechter and Biegler 2006, eq. 30).
 */
final class BarrierProblem {
    /** rho, the penalty on the elastic variables. */
    static final double ELASTIC_COST = 1000;

    /** A function whose gradient at the start is larger is scaled down to this (section 3.8). */
    private static final double LARGEST_GRADIENT = 100;

    private static final double SMALLEST_SCALE = 1e-8;

    /** Limits this large stand for none, as they do in model files. */
    private static final double HUGE = 1e19;

    /** Inequalities get this much room, so that two which pin a row still have an interior. Bounds get none. */
    private static final double ROW_ROOM = 1e-8;

    final NonlinearModel model;
    final int n;
    final int m;
    final int size;
    final Box box;
    final double objectiveScale;
    final double[] rowScale;
    final int[] extraRow;
    final double[] extraSign;

    /** The weights of the elastic form's proximal term about its reference point; zeros otherwise. */
    final double[] proximalWeight;

    private final int slacks;
    private final double[] target;
    private final double[] reference;
    private final double[] weighted;

    private BarrierProblem(NonlinearModel model, double objectiveScale, double[] rowScale, double[] reference) {
        this.model = model;
        this.objectiveScale = objectiveScale;
        this.rowScale = rowScale;
        this.reference = reference;
        n = model.variables();
        m = model.rows();
        double[] rowLower = model.rowLower();
        double[] rowUpper = model.rowUpper();
        int[] inequalities =
                IntStream.range(0, m).filter(i -> rowLower[i] < rowUpper[i]).toArray();
        slacks = inequalities.length;
        size = n + slacks + (isElastic() ? 2 * m : 0);
        extraRow = Arrays.copyOf(inequalities, size - n);
        extraSign = new double[size - n];
        target = new double[m];
        Arrays.setAll(target, i -> rowLower[i] == rowUpper[i] ? rowLower[i] : 0);
        double[] lower = Arrays.copyOf(model.lower(), size);
        double[] upper = Arrays.copyOf(model.upper(), size);
        for (int k = 0; k < size - n; k++) {
            boolean isSlack = k < slacks;
            int i = isSlack ? inequalities[k] : (k - slacks) / 2;
            extraRow[k] = i;
            extraSign[k] = isSlack || (k - slacks) % 2 == 0 ? -1 : 1;
            lower[n + k] = !isSlack ? 0 : rowLower[i] <= -HUGE ? Double.NEGATIVE_INFINITY : rowScale[i] * rowLower[i];
            upper[n + k] = !isSlack || rowUpper[i] >= HUGE ? Double.POSITIVE_INFINITY : rowScale[i] * rowUpper[i];
            lower[n + k] -= isSlack ? rowScale[i] * ROW_ROOM : 0;
            upper[n + k] += isSlack ? rowScale[i] * ROW_ROOM : 0;
        }
        box = new Box(lower, upper);
        proximalWeight = new double[n];
        weighted = new double[m];
    }

    static BarrierProblem unscaled(NonlinearModel model) {
        double[] ones = new double[model.rows()];
        Arrays.fill(ones, 1);
        return new BarrierProblem(model, 1, ones, new double[0]);
    }

    /** This problem, scaled by its gradients at a point. */
    BarrierProblem scaledAt(Point point) {
        double[] scales = new double[m];
        point.jacobian.forEach((i, j, value) -> scales[i] = Math.max(scales[i], Math.abs(value)));
        Arrays.setAll(scales, i -> scaleFor(scales[i]));
        return new BarrierProblem(model, scaleFor(Vectors.normInf(point.modelGradient)), scales, reference);
    }

    private static double scaleFor(double gradient) {
        return Math.max(SMALLEST_SCALE, Math.min(1, LARGEST_GRADIENT / gradient));
    }

    /** The problem of lessening the violation, near a point. */
    BarrierProblem elasticAt(Point point) {
        return new BarrierProblem(model, 0, rowScale, point.x.clone());
    }

    boolean isElastic() {
        return reference.length > 0;
    }

    /** The proximal term fades with the barrier, so that the elastic form ends at a stationary point of the violation (eq. 29). */
    void setProximalWeights(double mu, Point point) {
        for (int j = 0; j < reference.length; j++) {
            proximalWeight[j] = Math.sqrt(mu) / Math.max(1, reference[j] * reference[j]);
        }
        measure(point);
        scaleGradient(point);
    }

    Point newPoint() {
        return new Point(n, m, size);
    }

    /** Evaluates at the point's w, and returns false where a function is undefined. */
    boolean evaluate(Point point) {
        Point.copy(point.w, point.x);
        point.objective = Vectors.allFinite(point.w) ? model.objective(point.x) : Double.NaN;
        if (Double.isNaN(point.objective) || !model.constraints(point.x, point.rows)) {
            return false;
        }
        if (!isElastic()) {
            resetSlacks(point);
        }
        measure(point);
        return Double.isFinite(point.f + point.theta);
    }

    /** A slack may follow its row away from a single limit: both violation and barrier fall (Waltz et al. 2006, 3.2). */
    private void resetSlacks(Point point) {
        for (int k = 0; k < slacks; k++) {
            int j = n + k;
            double value = rowScale[extraRow[k]] * point.rows[extraRow[k]];
            if (value > point.w[j] ? !Double.isFinite(box.upper[j]) : !Double.isFinite(box.lower[j])) {
                point.w[j] = value;
            }
        }
    }

    /** Sets the slacks to their rows' values, pushed inside the limits. */
    void placeSlacks(Point point, double push) {
        for (int k = 0; k < slacks; k++) {
            point.w[n + k] = box.pushedInside(n + k, rowScale[extraRow[k]] * point.rows[extraRow[k]], push);
        }
        measure(point);
    }

    /** Sets the elastic variables to their best values for the given violations (eq. 33). */
    void placeElastics(Point point, double[] violations, double mu) {
        double unit = mu / ELASTIC_COST;
        for (int i = 0; i < m; i++) {
            double excess = Math.abs(violations[i]);
            double small = unit / 2 * (1 + unit / (excess + Math.hypot(excess, unit)));
            point.w[n + slacks + 2 * i] = violations[i] > 0 ? small + excess : small;
            point.w[n + slacks + 2 * i + 1] = violations[i] > 0 ? small : small + excess;
        }
    }

    /** Works out the scaled values from the model's. */
    void measure(Point point) {
        double f = objectiveScale * point.objective;
        for (int j = 0; j < reference.length; j++) {
            f += 0.5 * proximalWeight[j] * (point.w[j] - reference[j]) * (point.w[j] - reference[j]);
        }
        for (int j = n + slacks; j < size; j++) {
            f += ELASTIC_COST * point.w[j];
        }
        for (int i = 0; i < m; i++) {
            point.h[i] = rowScale[i] * (point.rows[i] - target[i]);
        }
        addExtras(point.w, point.h);
        point.f = f;
        point.theta = Vectors.norm1(point.h);
        point.barrier = box.barrier(point.w);
    }

    /** Takes the first derivatives at an evaluated point, and returns false where there are none. */
    boolean linearize(Point point) {
        if (!isElastic() && !model.gradient(point.x, point.modelGradient)) {
            return false;
        }
        SparseMatrix jacobian = model.jacobian(point.x);
        if (jacobian == null) {
            return false;
        }
        point.keepJacobian(jacobian);
        scaleGradient(point);
        return true;
    }

    void scaleGradient(Point point) {
        for (int j = 0; j < n; j++) {
            point.gradient[j] = isElastic()
                    ? proximalWeight[j] * (point.w[j] - reference[j])
                    : objectiveScale * point.modelGradient[j];
        }
        Arrays.fill(point.gradient, n + slacks, size, ELASTIC_COST);
    }

    /** Sets {@code product = A d}, where A is the Jacobian of h. */
    void multiply(Point point, double[] d, double[] product) {
        point.jacobian.multiply(d, product);
        for (int i = 0; i < m; i++) {
            product[i] *= rowScale[i];
        }
        addExtras(d, product);
    }

    private void addExtras(double[] w, double[] sum) {
        for (int k = 0; k < extraRow.length; k++) {
            sum[extraRow[k]] += extraSign[k] * w[n + k];
        }
    }

    /** Adds {@code A' y}. */
    void addTransposeProduct(Point point, double[] y, double[] sum) {
        point.jacobian.addTransposeProduct(modelMultipliers(y), sum);
        for (int k = 0; k < extraRow.length; k++) {
            sum[n + k] += extraSign[k] * y[extraRow[k]];
        }
    }

    /** Stores the gradient of the barrier objective plus {@code A' y}. */
    void lagrangianGradient(Point point, double mu, double[] result) {
        Point.copy(point.gradient, result);
        box.addBarrierGradient(point.w, mu, result);
        addTransposeProduct(point, point.y, result);
    }

    /** The weights of the model's rows in the scaled Lagrangian, in a buffer that the next call overwrites. */
    double[] modelMultipliers(double[] y) {
        for (int i = 0; i < m; i++) {
            weighted[i] = rowScale[i] * y[i];
        }
        return weighted;
    }

    /** The multipliers of the model itself. An inequality's is its slack's, which has the right sign. */
    void unscaleMultipliers(Point point, double[] y) {
        Point.copy(point.y, y);
        for (int k = 0; k < slacks; k++) {
            double fromSlack = point.zUpper[n + k] - point.zLower[n + k];
            y[extraRow[k]] = fromSlack * y[extraRow[k]] > 0 ? y[extraRow[k]] : fromSlack;
        }
        for (int i = 0; i < m; i++) {
            y[i] *= rowScale[i] / objectiveScale;
        }
    }
}
