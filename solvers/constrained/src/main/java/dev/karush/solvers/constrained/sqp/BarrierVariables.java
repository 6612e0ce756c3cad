package dev.karush.solvers.constrained.sqp;

import dev.karush.solvers.linalg.Vectors;
import java.util.stream.IntStream;

/** Variables strictly between their limits, with a multiplier z for each finite limit, and a Newton step for all. */
final class BarrierVariables {
    final double[] value;
    final double[] step;
    private final Side[] sides;

    /** The limits on one side; {@code sign} is 1 for the lower ones. Gaps are kept apart so that they never round to 0. */
    private record Side(int sign, int[] index, double[] gap, double[] z, double[] zStep, double[] target) {
        static Side of(int sign, double[] limit, double[] value, double mu) {
            int[] index = IntStream.range(0, limit.length)
                    .filter(k -> Double.isFinite(limit[k]))
                    .toArray();
            int count = index.length;
            var side =
                    new Side(sign, index, new double[count], new double[count], new double[count], new double[count]);
            for (int i = 0; i < count; i++) {
                side.gap[i] = sign * (value[index[i]] - limit[index[i]]);
                side.z[i] = mu / side.gap[i];
            }
            return side;
        }
    }

    /** Starts with every product of a gap and its multiplier equal to mu. */
    BarrierVariables(double[] value, double[] lower, double[] upper, double mu) {
        this.value = value;
        step = new double[value.length];
        sides = new Side[] {Side.of(1, lower, value, mu), Side.of(-1, upper, value, mu)};
    }

    /** Adds the barrier's second derivatives. */
    void addBarrierHessian(double[] diagonal) {
        for (Side side : sides) {
            for (int i = 0; i < side.index.length; i++) {
                diagonal[side.index[i]] += side.z[i] / side.gap[i];
            }
        }
    }

    /** Adds the multipliers to the gradient of the Lagrangian. */
    void addMultipliers(double[] gradient) {
        for (Side side : sides) {
            for (int i = 0; i < side.index.length; i++) {
                gradient[side.index[i]] -= side.sign * side.z[i];
            }
        }
    }

    /** Adds the barrier's gradient for products mu, less a share of the last step's second-order term. */
    void addBarrierGradient(double mu, double secondOrder, double[] gradient) {
        for (Side side : sides) {
            for (int i = 0; i < side.index.length; i++) {
                side.target[i] = mu - secondOrder * side.sign * step[side.index[i]] * side.zStep[i];
                gradient[side.index[i]] -= side.sign * side.target[i] / side.gap[i];
            }
        }
    }

    /** Derives the multipliers' step from that of the values. */
    void completeStep() {
        for (Side side : sides) {
            for (int i = 0; i < side.index.length; i++) {
                double gapStep = side.sign * step[side.index[i]];
                side.zStep[i] = (side.target[i] - side.z[i] * gapStep) / side.gap[i] - side.z[i];
            }
        }
    }

    /** The fraction-to-the-boundary rule: the longest step, at most 1, that uses at most tau of any gap. */
    double maxPrimalStep(double tau) {
        double alpha = 1;
        for (Side side : sides) {
            for (int i = 0; i < side.index.length; i++) {
                double closing = -side.sign * step[side.index[i]];
                if (closing * alpha > tau * side.gap[i]) {
                    alpha = tau * side.gap[i] / closing;
                }
            }
        }
        return alpha;
    }

    /** The same for the multipliers. */
    double maxDualStep(double tau) {
        double alpha = 1;
        for (Side side : sides) {
            for (int i = 0; i < side.index.length; i++) {
                if (-side.zStep[i] * alpha > tau * side.z[i]) {
                    alpha = -tau * side.z[i] / side.zStep[i];
                }
            }
        }
        return alpha;
    }

    /** The mean product of a gap and its multiplier after these shares of the step. */
    double complementarity(double primal, double dual) {
        double sum = 0;
        for (Side side : sides) {
            for (int i = 0; i < side.index.length; i++) {
                sum += (side.gap[i] + primal * side.sign * step[side.index[i]]) * (side.z[i] + dual * side.zStep[i]);
            }
        }
        return sum / (sides[0].index.length + sides[1].index.length);
    }

    void advance(double primal, double dual) {
        Vectors.axpy(primal, step, value);
        for (Side side : sides) {
            for (int i = 0; i < side.index.length; i++) {
                side.gap[i] += primal * side.sign * step[side.index[i]];
                side.z[i] += dual * side.zStep[i];
            }
        }
    }
}
