package dev.karush.solvers.constrained.activeset;

import dev.karush.solvers.constrained.shared.Linearization;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * Keeps BFGS positive definite where the change q of the Lagrangian's gradient shows no curvature along the step s. In
 * phase 1 the entries of q that do the harm are halved. In phase 2, q gains a multiple of the change in the gradient of
 * the squared violations: the curvature that an augmented Lagrangian would have seen.
 */
final class SecantRepair {
    /** A smaller q's, as a share of s'Bs, is repaired. */
    private static final double LEAST_CURVATURE = 1e-4;
    /** What a repair makes of q's, as a share of s'Bs. */
    private static final double REPAIRED_CURVATURE = 0.2;
    /** Phase 1 ends when the most harmful product is below this share of what a repair aims at. */
    private static final double HARMLESS = 1e-2;
    /** An addition at a smaller cosine with s would have to be huge to add enough curvature. */
    private static final double LEAST_COSINE = 0.1;

    private final PointEvaluator evaluator;

    SecantRepair(PointEvaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Changes q if need be, given {@code image = Bs}, and returns the note for the display. */
    String apply(double[] s, double[] q, double[] image, Linearization from, Linearization to) {
        double modelled = Vectors.dot(s, image);
        if (Vectors.dot(s, q) >= LEAST_CURVATURE * modelled) {
            return "";
        }
        double aim = REPAIRED_CURVATURE * modelled;
        double shortfall = halveHarmfulEntries(s, q, aim);
        if (shortfall <= 0) {
            return "Hessian modified";
        }
        double[] v = violationCurvature(s, q, from, to);
        // Where the constraints offer no curvature either, Bs does, and this is Powell's damping.
        double[] addition = Vectors.dot(s, v) > LEAST_COSINE * Vectors.norm2(s) * Vectors.norm2(v) ? v : image;
        Vectors.axpy(shortfall / Vectors.dot(s, addition), addition, q);
        return "Hessian modified twice";
    }

    /** Phase 1. Returns by how much q's still falls short of the aim. */
    private static double halveHarmfulEntries(double[] s, double[] q, double aim) {
        double shortfall = aim - Vectors.dot(s, q);
        while (shortfall > 0) {
            int worst = 0;
            for (int j = 1; j < s.length; j++) {
                worst = s[j] * q[j] < s[worst] * q[worst] ? j : worst;
            }
            if (!(-s[worst] * q[worst] > HARMLESS * Math.abs(aim))) {
                break;
            }
            q[worst] /= 2;
            shortfall += s[worst] * q[worst];
        }
        return shortfall;
    }

    /** The change in the gradient of half the squared violations, in the entries where it helps and q does not. */
    private double[] violationCurvature(double[] s, double[] q, Linearization from, Linearization to) {
        double[] v = new double[s.length];
        addViolationGradient(to, 1, v);
        addViolationGradient(from, -1, v);
        Arrays.setAll(v, j -> v[j] * s[j] > 0 && q[j] * s[j] <= 0 ? v[j] : 0);
        return v;
    }

    private void addViolationGradient(Linearization at, double sign, double[] sum) {
        double[] excess = new double[at.point().rows().length];
        Arrays.setAll(excess, i -> sign * evaluator.excess(i, at.point().rows()[i]));
        at.jacobian().addTransposeProduct(excess, sum);
    }
}
