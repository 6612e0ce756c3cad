package dev.karush.solvers.descent.quasinewton;

import dev.karush.solvers.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The BFGS estimate from the latest steps, by the two-loop recursion (Nocedal, Wright 2006, algorithm 7.4). With no
 * memory it is a multiple of the identity, which gives steepest descent.
 */
final class LimitedMemoryBfgs implements InverseHessian {
    private final int variables;
    private final int memory;
    private final List<Pair> pairs = new ArrayList<>();
    private double gamma = 1;

    private static final class Pair {
        final double[] s;
        final double[] y;
        double sy;
        double alpha;

        Pair(int variables) {
            s = new double[variables];
            y = new double[variables];
        }
    }

    LimitedMemoryBfgs(int variables, int memory) {
        this.variables = variables;
        this.memory = memory;
    }

    @Override
    public void reset() {
        pairs.clear();
        gamma = 1;
    }

    @Override
    public void apply(double[] v) {
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Pair pair = pairs.get(k);
            pair.alpha = Vectors.dot(pair.s, v) / pair.sy;
            Vectors.axpy(-pair.alpha, pair.y, v);
        }
        Vectors.scale(gamma, v);
        for (Pair pair : pairs) {
            Vectors.axpy(pair.alpha - Vectors.dot(pair.y, v) / pair.sy, pair.s, v);
        }
    }

    @Override
    public void update(double[] s, double[] y) {
        double sy = Vectors.dot(s, y);
        gamma = sy / Vectors.dot(y, y);
        if (memory > 0) {
            Pair pair = pairs.size() == memory ? pairs.remove(0) : new Pair(variables);
            System.arraycopy(s, 0, pair.s, 0, variables);
            System.arraycopy(y, 0, pair.y, 0, variables);
            pair.sy = sy;
            pairs.add(pair);
        }
    }
}
