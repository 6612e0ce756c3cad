package dev.karush.solvers.descent.reflective;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.descent.subproblem.SubproblemOptions;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** The {@code trust-region-reflective} algorithm of {@code quadprog}. It finds a local minimum if H is indefinite. */
public final class QuadraticReflective extends DeclaredAlgorithm<QuadraticModel> {
    public QuadraticReflective() {
        super(
                QuadraticModel.class,
                declaration("Trust-region method for bounds or for equalities, with any H", SolverFunction.QUADPROG));
    }

    static AlgorithmInfo.Builder declaration(String summary, SolverFunction function) {
        return AlgorithmInfo.builder("trust-region-reflective", summary, function)
                .features(Feature.BOUNDS, Feature.LINEAR_EQUALITIES)
                .options(SubproblemOptions.preferringFactorisation())
                .options(
                        StandardOptions.OPTIMALITY_TOLERANCE.withDefault(1e-8),
                        ReflectiveMethod.STEP_TOLERANCE,
                        ReflectiveMethod.FUNCTION_TOLERANCE,
                        StandardOptions.SEED);
    }

    @Override
    public Optional<String> refusal(QuadraticModel model) {
        return FeasibleStart.refusal(model);
    }

    @Override
    public Solution solve(QuadraticModel model, Run run) {
        Solution solution = FeasibleStart.minimise(new Quadratic(model), model, model.matrix(), model.rowLower(), run);
        if (solution.reason() != StopReason.UNBOUNDED) {
            return solution;
        }
        // x is too large to meet the equalities within rounding, so it is returned as a ray from the start.
        double[] ray = solution.x();
        Vectors.scale(1 / Vectors.normInf(ray), ray);
        return Solution.of(StopReason.UNBOUNDED, model.start()).primalRay(ray);
    }

    private static final class Quadratic implements Objective {
        /** At this multiple of the size of the start, x is tested as a ray of unboundedness. */
        private static final double FAR = 1e11;

        /** Curvature below this fraction of the largest entry of H is rounding. */
        private static final double FLAT = 1e-15;

        private final QuadraticModel model;
        private final double[] image;
        private final double far;
        private final double largestEntry;

        Quadratic(QuadraticModel model) {
            this.model = model;
            image = new double[model.variables()];
            far = FAR * Math.max(1, Math.max(Vectors.normInf(model.start()), Vectors.normInf(model.rowLower())));
            largestEntry = Vectors.normInf(model.hessian().values());
        }

        @Override
        public double value(double[] x) {
            multiply(x, image);
            return Vectors.dot(x, image) / 2 + Vectors.dot(model.cost(), x) + model.constant();
        }

        @Override
        public boolean gradient(double[] x, double[] gradient) {
            multiply(x, gradient);
            Vectors.axpy(1, model.cost(), gradient);
            return true;
        }

        @Override
        public void multiply(double[] v, double[] product) {
            model.hessian().multiplySymmetric(v, product);
        }

        @Override
        public SparseMatrix matrix(int bandwidth) {
            return model.hessian();
        }

        @Override
        public boolean isUnboundedAt(double[] x, double value) {
            if (Vectors.normInf(x) < far) {
                return false;
            }
            double[] ray = new double[x.length];
            Arrays.setAll(ray, j -> Double.isFinite(x[j] > 0 ? model.upper()[j] : model.lower()[j]) ? 0 : x[j]);
            multiply(ray, image);
            return Vectors.normInf(ray) >= far
                    && Vectors.dot(ray, image) <= FLAT * largestEntry * Vectors.dot(ray, ray);
        }
    }
}
