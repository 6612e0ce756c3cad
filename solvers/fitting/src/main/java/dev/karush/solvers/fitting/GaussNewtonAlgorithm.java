package dev.karush.solvers.fitting;

import dev.karush.api.Option;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.VectorModel;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.subproblem.SubproblemOptions;
import java.util.function.Function;

/** The algorithms for least squares and for equations. They differ in their {@link StepRule} and their {@link ConvergenceTest}. */
public abstract class GaussNewtonAlgorithm extends DeclaredAlgorithm<VectorModel> {
    private static final Option<Double> RESIDUAL_CHANGE = Option.number(
                    "FunctionTolerance",
                    0,
                    Double.POSITIVE_INFINITY,
                    "The solve ends when a step changes the residuals by less than this share of their length.")
            .legacy("TolFun")
            .withDefault(1e-10);

    private static final Option<Double> ROOT_TOLERANCE = Option.number(
                    "FunctionTolerance",
                    0,
                    Double.POSITIVE_INFINITY,
                    "The largest size of an equation at a root. It is less for an equation that x changes but little.")
            .legacy("TolFun")
            .withDefault(1e-6);

    /** Makes the rule of one run. */
    private interface Rules {
        StepRule of(ResidualPoint start, Bounds bounds, Run run);
    }

    private final Rules rules;

    private GaussNewtonAlgorithm(AlgorithmInfo.Builder declaration, Rules rules) {
        super(
                VectorModel.class,
                declaration.options(StandardOptions.STEP_TOLERANCE.withDefault(1e-10), GaussNewton.SCALE_PROBLEM));
        this.rules = rules;
    }

    private static AlgorithmInfo.Builder forFits(String name, String summary) {
        return AlgorithmInfo.builder(name, summary, SolverFunction.LSQNONLIN, SolverFunction.LSQCURVEFIT)
                .features(Feature.BOUNDS)
                .options(RESIDUAL_CHANGE);
    }

    private static AlgorithmInfo.Builder forRoots(String name, String summary) {
        return AlgorithmInfo.builder(name, summary, SolverFunction.FSOLVE).options(ROOT_TOLERANCE);
    }

    @Override
    public final Solution solve(VectorModel model, Run run) {
        var start = new ResidualPoint(model.function(), model.start());
        if (!start.evaluate() || !start.linearise()) {
            return Solution.of(StopReason.UNDEFINED, start.x)
                    .remark("At the start point the sum of squares overflows or has no derivatives.");
        }
        var bounds = new Bounds(model.lower(), model.upper());
        var convergence = new ConvergenceTest(info().functions().contains(SolverFunction.FSOLVE), start, bounds, run);
        return solve(
                model.function(),
                start,
                convergence,
                run,
                first -> new GaussNewton(
                                model.function(), first, bounds, rules.of(first, bounds, run), convergence, run)
                        .minimise());
    }

    /** @param descent from a linearised point */
    Solution solve(
            SmoothFunction function,
            ResidualPoint start,
            ConvergenceTest convergence,
            Run run,
            Function<ResidualPoint, Solution> descent) {
        return descent.apply(start);
    }

    /** The {@code trust-region-reflective} algorithm of {@code lsqnonlin} and {@code lsqcurvefit}. */
    public static final class ReflectiveFit extends GaussNewtonAlgorithm {
        public ReflectiveFit() {
            super(
                    forFits("trust-region-reflective", "Gauss-Newton steps within a trust region, reflected at bounds")
                            .options(SubproblemOptions.preferringFactorisation()),
                    ReflectiveRule::new);
        }
    }

    /** The {@code levenberg-marquardt} algorithm of {@code lsqnonlin} and {@code lsqcurvefit}. */
    public static final class DampedFit extends GaussNewtonAlgorithm {
        public DampedFit() {
            super(
                    forFits("levenberg-marquardt", "Damped Gauss-Newton steps, projected on bounds")
                            .options(LevenbergMarquardtRule.INIT_DAMPING),
                    LevenbergMarquardtRule::new);
        }
    }

    /** The {@code trust-region-dogleg} algorithm of {@code fsolve}. */
    public static final class DoglegRoot extends GaussNewtonAlgorithm {
        public DoglegRoot() {
            super(
                    forRoots("trust-region-dogleg", "Powell's dogleg between the gradient and the Newton step"),
                    (start, bounds, run) -> new DoglegRule(start));
        }
    }

    /** The {@code trust-region} algorithm of {@code fsolve}. */
    public static final class RegionRoot extends GaussNewtonAlgorithm {
        public RegionRoot() {
            super(
                    forRoots("trust-region", "Gauss-Newton steps within a trust region")
                            .aliases("trust-region-reflective")
                            .options(SubproblemOptions.preferringFactorisation()),
                    ReflectiveRule::new);
        }
    }

    /** The {@code levenberg-marquardt} algorithm of {@code fsolve}. */
    public static final class DampedRoot extends GaussNewtonAlgorithm {
        public DampedRoot() {
            super(
                    forRoots("levenberg-marquardt", "Damped Gauss-Newton steps")
                            .options(LevenbergMarquardtRule.INIT_DAMPING),
                    LevenbergMarquardtRule::new);
        }
    }

    /** The {@code newton} algorithm of {@code fsolve}. */
    public static final class NewtonRoot extends GaussNewtonAlgorithm {
        public NewtonRoot() {
            super(
                    forRoots("newton", "Full Newton steps, and then the dogleg from the best of them"),
                    (start, bounds, run) -> new DoglegRule(start));
        }

        @Override
        Solution solve(
                SmoothFunction function,
                ResidualPoint start,
                ConvergenceTest convergence,
                Run run,
                Function<ResidualPoint, Solution> descent) {
            return NewtonSteps.iterate(function, start, convergence, run, descent);
        }
    }
}
