package dev.karush.solvers.quadratic.activeset;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * The constraints that are held, with the factorisation {@code A Q = [0 T]} of their rows over the free variables (Gill,
 * Murray, Saunders and Wright 1984). Q is orthogonal and its leading columns Z span the null space; T is triangular
 * about its antidiagonal. Each change costs a sweep of plane rotations, which the Cholesky factor follows.
 */
final class WorkingSet {
    /** A row starts in the working set only if this share of it is independent of those before it. */
    private static final double INDEPENDENCE = 1e-9;

    private final int n;
    private final Cholesky cholesky;
    private final Constraints constraints;
    private final GivensRotation rotation = new GivensRotation();
    /** The columns of Q, each as long as x and zero in the fixed variables. */
    private final double[][] q;
    /** The rows of A Q; row i starts at column {@code free - 1 - i}. */
    private final double[][] t;

    private final int[] member;
    private final double[] work;
    private int free;
    private int held;

    /** Holds the equalities and the constraints marked as held, but for those that depend on others. */
    WorkingSet(Constraints constraints, Cholesky cholesky) {
        this.constraints = constraints;
        this.cholesky = cholesky;
        n = constraints.variables;
        q = new double[n][];
        t = new double[n][];
        member = new int[n];
        work = new double[n];
        Activity[] activity = constraints.activity;
        for (int k = 0; k < constraints.count; k++) {
            if (constraints.isEquality(k) && constraints.isHard(k)) {
                activity[k] = Activity.LOWER;
            } else if (!activity[k].isHeld() || Double.isInfinite(constraints.target(k))) {
                activity[k] = Activity.FREE;
            }
        }
        for (int j = 0; j < n; j++) {
            if (!activity[j].isHeld()) {
                appendUnitColumn(j);
            }
        }
        holdIndependentRows(true);
        holdIndependentRows(false);
    }

    private void holdIndependentRows(boolean equalities) {
        for (int k = n; k < constraints.count; k++) {
            if (constraints.activity[k].isHeld() && constraints.isEquality(k) == equalities) {
                express(k);
                double outside = 0;
                for (int c = 0; c < nullity(); c++) {
                    outside += work[c] * work[c];
                }
                if (Math.sqrt(outside) > INDEPENDENCE * constraints.norm[k]) {
                    appendRow(k);
                } else {
                    constraints.activity[k] = Activity.FREE;
                }
            }
        }
    }

    /** The number of columns of Z. */
    int nullity() {
        return free - held;
    }

    double[] column(int c) {
        return q[c];
    }

    /** Exchanges two columns of Z that the Cholesky factor does not cover. */
    void swap(int a, int b) {
        double[] first = q[a];
        q[a] = q[b];
        q[b] = first;
    }

    /** Replaces column b of Z by {@code (weight * a + b)}, normalised, and column a by its complement. */
    void mix(int a, int b, double weight) {
        rotation.eliminate(weight, 1);
        rotation.apply(q[a], q[b], 0, n);
    }

    /** Holds a constraint that is independent of the working set. */
    void add(int k, Activity side) {
        constraints.activity[k] = side;
        express(k);
        if (k >= n) {
            appendRow(k);
            return;
        }
        sweep(free - 1);
        free--;
        for (int c = 0; c < free; c++) {
            q[c][k] = 0;
        }
    }

    /** Drops a constraint. The direction that this opens becomes the last column of Z. */
    void remove(int k, Activity becomes) {
        constraints.activity[k] = becomes;
        int first = 0;
        if (k < n) {
            for (int i = 0; i < held; i++) {
                t[i][free] = constraints.rows.get(member[i] - n, k);
            }
            appendUnitColumn(k);
        } else {
            while (member[first] != k) {
                first++;
            }
            double[] spare = t[first];
            held--;
            System.arraycopy(t, first + 1, t, first, held - first);
            System.arraycopy(member, first + 1, member, first, held - first);
            t[held] = spare;
        }
        for (int i = first; i < held; i++) {
            int c = free - 2 - i;
            if (t[i][c] != 0) {
                rotation.eliminate(t[i][c], t[i][c + 1]);
                rotateColumns(c, i);
                t[i][c] = 0;
            }
        }
    }

    /** Makes the shortest move that puts x exactly on the working set. */
    void moveOnto() {
        double[] x = constraints.x;
        for (int j = 0; j < n; j++) {
            if (constraints.activity[j].isHeld()) {
                x[j] = constraints.target(j);
            }
        }
        for (int i = 0; i < held; i++) {
            int c = free - 1 - i;
            double residual = constraints.target(member[i]) - constraints.along(member[i], x);
            Vectors.axpy(residual / t[i][c], q[c], x);
        }
    }

    /** Sets the multipliers of the working set, for a gradient in its range; the others become zero. */
    void multipliers(double[] gradient, double[] multipliers) {
        Arrays.fill(multipliers, 0);
        for (int c = nullity(); c < free; c++) {
            work[c] = -Vectors.dot(q[c], gradient);
        }
        int[] start = constraints.rows.pattern().rowStart();
        int[] column = constraints.rows.pattern().columnIndex();
        double[] values = constraints.rows.values();
        for (int i = held - 1; i >= 0; i--) {
            int first = free - 1 - i;
            double y = work[first] / t[i][first];
            multipliers[member[i]] = y;
            for (int c = first + 1; c < free; c++) {
                work[c] -= y * t[i][c];
            }
            for (int e = start[member[i] - n]; e < start[member[i] - n + 1]; e++) {
                multipliers[column[e]] -= y * values[e];
            }
        }
        for (int j = 0; j < n; j++) {
            multipliers[j] = constraints.activity[j].isHeld() ? multipliers[j] - gradient[j] : 0;
        }
    }

    private void appendUnitColumn(int j) {
        if (q[free] == null) {
            q[free] = new double[n];
        } else {
            Arrays.fill(q[free], 0);
        }
        q[free++][j] = 1;
    }

    /** Sets {@code work} to a constraint's normal in the basis Q. */
    private void express(int k) {
        for (int c = 0; c < free; c++) {
            work[c] = constraints.along(k, q[c]);
        }
    }

    private void appendRow(int k) {
        sweep(nullity() - 1);
        if (t[held] == null) {
            t[held] = new double[n];
        }
        System.arraycopy(work, 0, t[held], 0, free);
        member[held++] = k;
    }

    /** Rotates the leading entries of {@code work} into entry {@code last}. The Cholesky factor loses a column. */
    private void sweep(int last) {
        int factored = cholesky.size();
        for (int c = 0; c <= last; c++) {
            if (work[c] == 0) {
                continue;
            }
            if (c + 1 == factored) {
                cholesky.truncate(c);
            }
            if (c < last) {
                work[c + 1] = rotation.eliminate(work[c], work[c + 1]);
                work[c] = 0;
                rotateColumns(c, Math.max(0, free - 2 - c));
                if (c + 1 < factored) {
                    cholesky.rotateColumns(c, rotation);
                }
            }
        }
    }

    private void rotateColumns(int c, int firstRow) {
        rotation.apply(q[c], q[c + 1], 0, n);
        for (int i = firstRow; i < held; i++) {
            rotation.applyToNeighbours(t[i], c);
        }
    }
}
