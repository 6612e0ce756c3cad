package dev.karush.api;

import java.util.Arrays;
import java.util.List;

/** The options that the host or several algorithms read. An algorithm declares those that are its alone. */
public final class StandardOptions {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    public static final Option<String> ALGORITHM = Option.instance(
                    "Algorithm", String.class, "the name of an algorithm", "The method. A named one runs alone.")
            .describeDefault("chosen by the function");
    public static final Option<Boolean> LARGE_SCALE = Option.flag(
            "LargeScale", "The old way to choose an algorithm: the function's sparse method, or its dense one.");
    public static final Option<Boolean> SIMPLEX =
            Option.flag("Simplex", "The old way to choose the simplex algorithm of linprog.");
    public static final Option<String> DISPLAY = Option.choice(
                    "Display",
                    List.of("off", "iter", "iter-detailed", "notify", "notify-detailed", "final", "final-detailed"),
                    "What is printed: nothing, every iteration, the outcome unless it is a success, or the outcome."
                            + " The detailed forms add the measures and their tolerances.")
            .synonym("none", "off")
            .withDefault("off")
            .describeDefault("final in scripts, off in Java");
    public static final Option<Boolean> DIAGNOSTICS = Option.flag(
                    "Diagnostics", "Prints the size of the problem and how it will be solved, before the solve.")
            .withDefault(false);
    public static final Option<OutputFunction> OUTPUT_FCN = Option.instance(
            "OutputFcn",
            OutputFunction.class,
            "a function (x, optimValues, state)",
            "Called at the start, after each iteration and at the end. Returning true stops the solve.");

    public static final Option<List<PlotFunction>> PLOT_FCN = Option.of(
                    "PlotFcn",
                    "a function (x, optimValues, state), one of "
                            + String.join(
                                    ", ",
                                    Arrays.stream(Plot.values()).map(Plot::id).toList())
                            + ", or a list of these",
                    Plot::parse,
                    "Chooses what a report plots against the iterations. A function returns the numbers to plot.")
            .legacy("PlotFcns");

    public static final Option<Integer> MAX_ITERATIONS = Option.count(
                    "MaxIterations", 0, "The solve ends with flag 0 after this many iterations.")
            .legacy("MaxIter")
            .withDefault(3000);
    public static final Option<Integer> MAX_FUNCTION_EVALUATIONS = Option.count(
                    "MaxFunctionEvaluations",
                    0,
                    "The solve ends with flag 0 after this many evaluations of the objective.")
            .legacy("MaxFunEvals")
            .withDefault(Integer.MAX_VALUE);
    public static final Option<Double> MAX_TIME = Option.number(
                    "MaxTime", 0, INFINITY, "The solve ends with flag 0 after this many seconds.")
            .withDefault(INFINITY);

    public static final Option<Double> OPTIMALITY_TOLERANCE = Option.number(
                    "OptimalityTolerance", 0, INFINITY, "The largest relative first-order error of a solution.")
            .legacy("TolFun")
            .withDefault(1e-6);
    public static final Option<Double> CONSTRAINT_TOLERANCE = Option.number(
                    "ConstraintTolerance", 0, INFINITY, "The largest constraint violation of a feasible point.")
            .legacy("TolCon")
            .withDefault(1e-6);
    public static final Option<Double> STEP_TOLERANCE = Option.number(
                    "StepTolerance", 0, INFINITY, "The solve ends when steps are smaller than this, relative to x.")
            .legacy("TolX")
            .withDefault(1e-6);
    public static final Option<Double> FUNCTION_TOLERANCE = Option.number(
                    "FunctionTolerance", 0, INFINITY, "The solve ends when the objective changes by less than this.")
            .legacy("TolFun")
            .withDefault(1e-6);
    public static final Option<Double> OBJECTIVE_LIMIT = Option.number(
                    "ObjectiveLimit",
                    -INFINITY,
                    INFINITY,
                    "A feasible point with an objective below this ends the solve as unbounded, with flag -3.")
            .withDefault(-1e20);
    public static final Option<Boolean> SCALE_PROBLEM = Option.flag(
                    "ScaleProblem", "Scales the objective and constraints by their gradients at the start point.")
            .synonym("obj-and-constr", true)
            .synonym("none", false)
            .withDefault(true);
    public static final Option<Integer> SEED = Option.count(
                    "Seed", 0, "Starts the random numbers of an algorithm that draws any.")
            .withDefault(0);

    public static final Option<Boolean> FUN_VAL_CHECK = Option.flag(
                    "FunValCheck", "Makes an undefined value at a trial point an error instead of a rejected step.")
            .withDefault(false);
    public static final Option<String> AUTO_DIFF = Option.choice(
                    "AutoDiff",
                    List.of("auto", "on", "off"),
                    "Traces functions for exact derivatives where that works (auto), or else fails (on), or calls them"
                            + " as black boxes (off).")
            .synonym("true", "on")
            .synonym("false", "off")
            .withDefault("auto");
    public static final Option<Boolean> SPECIFY_OBJECTIVE_GRADIENT = Option.flag(
                    "SpecifyObjectiveGradient", "The objective returns its gradient, or Jacobian, after its value.")
            .legacy("GradObj", "Jacobian")
            .describeDefault("false in scripts, by the callback's type in Java");
    public static final Option<Boolean> SPECIFY_CONSTRAINT_GRADIENT = Option.flag(
                    "SpecifyConstraintGradient",
                    "nonlcon returns gradients after its values, one column for each constraint.")
            .legacy("GradConstr")
            .describeDefault("false in scripts, by what is returned in Java");
    public static final Option<Boolean> CHECK_GRADIENTS = Option.flag(
                    "CheckGradients",
                    "Compares supplied derivatives with differences at the start; a mismatch is an error.")
            .legacy("DerivativeCheck")
            .withDefault(false);
    public static final Option<String> FINITE_DIFFERENCE_TYPE = Option.choice(
                    "FiniteDifferenceType",
                    List.of("forward", "central"),
                    "The differences to start with. Forward ones turn central when they are too coarse to finish.")
            .legacy("FinDiffType")
            .withDefault("forward");
    public static final Option<double[]> FINITE_DIFFERENCE_STEP_SIZE = Option.of(
                    "FiniteDifferenceStepSize",
                    "a number above 0, or one for each variable",
                    raw -> OptionValues.vector(raw).filter(v -> Arrays.stream(v).allMatch(h -> h > 0 && h < INFINITY)),
                    "The difference step, relative to the larger of |x| and |TypicalX|.")
            .legacy("FinDiffRelStep")
            .describeDefault("1.5e-8 forward, 6.1e-6 central");
    public static final Option<double[]> TYPICAL_X = Option.of(
                    "TypicalX",
                    "a number other than 0, or one for each variable",
                    raw -> OptionValues.vector(raw)
                            .filter(v -> Arrays.stream(v).allMatch(t -> t != 0 && Double.isFinite(t))),
                    "The usual size of the variables, which sets their units and the difference steps near zero.")
            .describeDefault("measured");
    public static final Option<Double> DIFF_MIN_CHANGE = Option.number(
                    "DiffMinChange", 0, INFINITY, "The smallest difference step.")
            .withDefault(0.0);
    public static final Option<Double> DIFF_MAX_CHANGE = Option.number(
                    "DiffMaxChange", 0, INFINITY, "The largest difference step.")
            .withDefault(INFINITY);
    public static final Option<Boolean> USE_PARALLEL = Option.flag(
                    "UseParallel",
                    "Takes difference steps and scans semi-infinite constraints on all cores. The functions must be"
                            + " safe to call from several threads at once.")
            .synonym("always", true)
            .synonym("never", false)
            .withDefault(false);
    public static final Option<Matrix> JACOB_PATTERN = Option.instance(
            "JacobPattern",
            Matrix.class,
            "a matrix",
            "Where the Jacobian may be other than zero, so that few differences find all of it.");

    /** The value of {@link #HESSIAN_FCN} that stands for the word {@code objective}. */
    public static final HessianFunction HESSIAN_FROM_OBJECTIVE = (x, lambda) -> {
        throw new IllegalStateException("this Hessian comes from the objective");
    };

    public static final Option<HessianFunction> HESSIAN_FCN = Option.instance(
                    "HessianFcn",
                    HessianFunction.class,
                    "a function (x, lambda), or objective",
                    "Supplies the Hessian of the Lagrangian. The word objective means that the objective returns it"
                            + " after its gradient.")
            .synonym("objective", HESSIAN_FROM_OBJECTIVE)
            .legacy("HessFcn");
    public static final Option<HessianMultiplyFunction> HESSIAN_MULTIPLY_FCN = Option.instance(
                    "HessianMultiplyFcn",
                    HessianMultiplyFunction.class,
                    "a function",
                    "Supplies the Hessian times a vector, in place of the matrix: (x, lambda, v) for interior-point,"
                            + " (Hinfo, v) for the trust-region methods, where Hinfo is the objective's third value.")
            .legacy("HessMult");
    public static final Option<Matrix> HESS_PATTERN = Option.instance(
            "HessPattern",
            Matrix.class,
            "a matrix",
            "Where the Hessian may be other than zero, so that few differences of the gradient find all of it.");

    public static final Option<Integer> CHECK_POINTS = Option.count(
                    "CheckPoints",
                    100,
                    "The least number of points at which each semi-infinite constraint is checked before a positive"
                            + " flag. Raise it for narrow peaks.")
            .describeDefault("16384 on an interval, 40000 on a box, a quarter of that for a sampler");

    public static final Option<Integer> ABSOLUTE_MAX_OBJECTIVE_COUNT = Option.count(
                    "AbsoluteMaxObjectiveCount", 0, "So many of the first objectives count by their absolute values.")
            .legacy("MinAbsMax")
            .withDefault(0);

    public static final Option<Integer> EQUALITY_GOAL_COUNT = Option.count(
                    "EqualityGoalCount", 0, "So many of the first objectives are held to their goals from both sides.")
            .legacy("GoalsExactAchieve")
            .withDefault(0);

    private StandardOptions() {}
}
