package dev.karush;

import dev.karush.api.Constraints;
import dev.karush.api.EquationResult;
import dev.karush.api.GoalResult;
import dev.karush.api.GradientCheck;
import dev.karush.api.KarushException;
import dev.karush.api.LeastSquaresResult;
import dev.karush.api.LinearLeastSquaresProblem;
import dev.karush.api.LinearLeastSquaresResult;
import dev.karush.api.Matrix;
import dev.karush.api.MinimaxResult;
import dev.karush.api.MultistartResult;
import dev.karush.api.NonlinearProblem;
import dev.karush.api.NonlinearResult;
import dev.karush.api.ObjectiveWithGradient;
import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.Output;
import dev.karush.api.Problem;
import dev.karush.api.QuadraticProblem;
import dev.karush.api.QuadraticResult;
import dev.karush.api.Result;
import dev.karush.api.ScalarResult;
import dev.karush.api.SearchResult;
import dev.karush.api.SemiInfiniteProblem;
import dev.karush.api.SemiInfiniteResult;
import dev.karush.api.SolverFunction;
import dev.karush.api.Starts;
import dev.karush.api.VectorFunctionWithJacobian;
import dev.karush.api.VectorProblem;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.internal.attainment.AttainmentSolve;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.derivatives.GradientChecker;
import dev.karush.internal.linear.LinearFamily;
import dev.karush.internal.multistart.Multistart;
import dev.karush.internal.nonlinear.NonlinearSolve;
import dev.karush.internal.plugin.PluginFolder;
import dev.karush.internal.scalar.IntervalSolve;
import dev.karush.internal.scalar.ZeroSolve;
import dev.karush.internal.semiinfinite.SemiInfiniteSolve;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.OptionCheck;
import dev.karush.internal.solve.Registry;
import dev.karush.internal.vector.EquationSolve;
import dev.karush.internal.vector.LeastSquaresSolve;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/**
 * The toolbox. An instance is immutable and cheap, and any number of threads may solve with it at once. Bad input gives
 * a {@link KarushException}; a problem that cannot be solved gives a result whose exit flag says so.
 */
public final class Karush {
    private final Host host;

    /** The toolbox with every algorithm on the class path. */
    public Karush() {
        this(new Host(
                Registry.load(Karush.class.getClassLoader()),
                System.out::println,
                warning -> {},
                () -> false,
                line -> {}));
    }

    Karush(Host host) {
        this.host = host;
    }

    /** Sends the lines that {@code Display} and {@code Diagnostics} ask for here instead of to standard output. */
    public Karush withDisplay(Consumer<String> lines) {
        return new Karush(host.withDisplay(lines));
    }

    /** Sends warnings here as they arise. They are always in {@link Output#warnings()} too. */
    public Karush withWarnings(Consumer<String> warnings) {
        return new Karush(host.withWarnings(warnings));
    }

    /** Once a solve has lasted two seconds, sends a line on its state here a few times a second, and at its end an empty one. */
    public Karush withProgress(Consumer<String> lines) {
        return new Karush(host.withProgress(lines));
    }

    /** Ends a solve with flag -1 and its best point once the signal is true. Interrupting the thread does the same. */
    public Karush withStopSignal(BooleanSupplier signal) {
        return new Karush(host.withStopSignal(signal));
    }

    /** Adds an algorithm that is not on the class path as a service. */
    public Karush withAlgorithm(Algorithm<?> algorithm) {
        return new Karush(host.withRegistry(host.registry().with(algorithm)));
    }

    /**
     * Adds the plugins in a folder: each jar, and each folder of jars, in a class loader of its own.
     *
     * @param faults told of each plugin that is broken, of another API version, or has a name that is taken; the others
     *     still load
     */
    public Karush withPlugins(Path folder, Consumer<String> faults) {
        return new Karush(host.withRegistry(PluginFolder.load(folder, host.registry(), faults)));
    }

    /** The installed algorithms of a function, its default first. */
    public List<AlgorithmInfo> algorithms(SolverFunction function) {
        return host.registry().algorithms(function).stream()
                .map(Algorithm::info)
                .toList();
    }

    /** The options that have an effect on an algorithm of a function, with the defaults they have there. */
    public List<Option<?>> options(SolverFunction function, AlgorithmInfo algorithm) {
        return OptionCheck.effective(function, algorithm);
    }

    /** Checks names and values as a solve would, against all the function's algorithms. */
    public void checkOptions(SolverFunction function, Options options) {
        OptionCheck.validate(host.registry(), function, options);
    }

    public NonlinearResult fmincon(NonlinearProblem problem) {
        return fmincon(problem, Options.defaults());
    }

    /** Minimises a smooth function under bounds, linear and nonlinear constraints. */
    public NonlinearResult fmincon(NonlinearProblem problem, Options options) {
        return NonlinearSolve.solve(host, SolverFunction.FMINCON, problem, options);
    }

    public NonlinearResult fminunc(NonlinearProblem problem) {
        return fminunc(problem, Options.defaults());
    }

    /** Minimises a smooth function without constraints. */
    public NonlinearResult fminunc(NonlinearProblem problem, Options options) {
        return NonlinearSolve.solve(host, SolverFunction.FMINUNC, problem, options);
    }

    public SearchResult fminsearch(NonlinearProblem problem) {
        return fminsearch(problem, Options.defaults());
    }

    /** Minimises a function without constraints, from its values alone. */
    public SearchResult fminsearch(NonlinearProblem problem, Options options) {
        NonlinearResult result = NonlinearSolve.solve(host, SolverFunction.FMINSEARCH, problem, options);
        return new SearchResult(result.x(), result.fval(), result.exitFlag(), result.output());
    }

    public ScalarResult fminbnd(DoubleUnaryOperator function, double x1, double x2) {
        return fminbnd(function, x1, x2, Options.defaults());
    }

    /** Minimises a function of one variable on an interval. */
    public ScalarResult fminbnd(DoubleUnaryOperator function, double x1, double x2, Options options) {
        return IntervalSolve.solve(host, function, x1, x2, options);
    }

    public ScalarResult fzero(DoubleUnaryOperator function, double... pointOrBracket) {
        return fzero(function, pointOrBracket, Options.defaults());
    }

    /** Finds where a function of one variable changes sign, near a point or between two. */
    public ScalarResult fzero(DoubleUnaryOperator function, double[] pointOrBracket, Options options) {
        return ZeroSolve.solve(host, function, pointOrBracket, options);
    }

    public EquationResult fsolve(VectorProblem problem) {
        return fsolve(problem, Options.defaults());
    }

    /** Solves a system of nonlinear equations. */
    public EquationResult fsolve(VectorProblem problem, Options options) {
        return EquationSolve.solve(host, problem, options);
    }

    public LeastSquaresResult lsqnonlin(VectorProblem problem) {
        return lsqnonlin(problem, Options.defaults());
    }

    /** Minimises the sum of the squares of a vector function. */
    public LeastSquaresResult lsqnonlin(VectorProblem problem, Options options) {
        return LeastSquaresSolve.lsqnonlin(host, problem, options);
    }

    public LeastSquaresResult lsqcurvefit(VectorProblem model, double[] ydata) {
        return lsqcurvefit(model, ydata, Options.defaults());
    }

    /** Fits a model to data. The model's function gives its predictions at all the data points. */
    public LeastSquaresResult lsqcurvefit(VectorProblem model, double[] ydata, Options options) {
        return LeastSquaresSolve.lsqcurvefit(host, model, ydata, options);
    }

    public SemiInfiniteResult fseminf(SemiInfiniteProblem problem) {
        return fseminf(problem, Options.defaults());
    }

    /** Minimises a smooth function under constraints that hold on whole intervals or boxes. */
    public SemiInfiniteResult fseminf(SemiInfiniteProblem problem, Options options) {
        return SemiInfiniteSolve.solve(host, problem, options);
    }

    public MinimaxResult fminimax(VectorProblem problem) {
        return fminimax(problem, Options.defaults());
    }

    /** Minimises the largest value of a vector function. */
    public MinimaxResult fminimax(VectorProblem problem, Options options) {
        return AttainmentSolve.minimax(host, problem, options);
    }

    public GoalResult fgoalattain(VectorProblem problem, double[] goal, double[] weight) {
        return fgoalattain(problem, goal, weight, Options.defaults());
    }

    /** Minimises the factor g for which F(x) - weight g &lt;= goal. */
    public GoalResult fgoalattain(VectorProblem problem, double[] goal, double[] weight, Options options) {
        return AttainmentSolve.goals(host, problem, goal, weight, options);
    }

    public QuadraticResult linprog(QuadraticProblem problem) {
        return linprog(problem, Options.defaults());
    }

    /** Solves a linear program. */
    public QuadraticResult linprog(QuadraticProblem problem, Options options) {
        return LinearFamily.solve(host, SolverFunction.LINPROG, problem, options);
    }

    public QuadraticResult quadprog(QuadraticProblem problem) {
        return quadprog(problem, Options.defaults());
    }

    /** Solves a quadratic program. */
    public QuadraticResult quadprog(QuadraticProblem problem, Options options) {
        return LinearFamily.solve(host, SolverFunction.QUADPROG, problem, options);
    }

    public LinearLeastSquaresResult lsqlin(LinearLeastSquaresProblem problem) {
        return lsqlin(problem, Options.defaults());
    }

    /** Solves linear least squares under bounds and linear constraints. */
    public LinearLeastSquaresResult lsqlin(LinearLeastSquaresProblem problem, Options options) {
        return LinearFamily.solve(host, SolverFunction.LSQLIN, problem, options);
    }

    public LinearLeastSquaresResult lsqnonneg(Matrix c, double... d) {
        return lsqnonneg(c, d, Options.defaults());
    }

    /** Solves linear least squares with no variable below zero. */
    public LinearLeastSquaresResult lsqnonneg(Matrix c, double[] d, Options options) {
        var problem = LinearLeastSquaresProblem.builder(c, d).lower(0).build();
        return LinearFamily.solve(host, SolverFunction.LSQNONNEG, problem, options);
    }

    public <P extends Problem, R extends Result> MultistartResult<R> multistart(
            LocalSolver<P, R> solver, P problem, Starts starts) {
        return multistart(solver, problem, starts, Options.defaults());
    }

    /** Runs a local solver from many start points, and returns the best point and the distinct minima. */
    public <P extends Problem, R extends Result> MultistartResult<R> multistart(
            LocalSolver<P, R> solver, P problem, Starts starts, Options options) {
        return Multistart.solve(host, solver.method(), problem, starts, options);
    }

    /** Compares a supplied gradient with central differences at x. The options set the steps. */
    public GradientCheck checkGradients(ObjectiveWithGradient objective, double[] x, Options options) {
        return GradientChecker.check(host, UserFunction.objective(objective, options), x, options);
    }

    /** Compares a supplied Jacobian with central differences at x. */
    public GradientCheck checkJacobian(VectorFunctionWithJacobian function, double[] x, Options options) {
        return GradientChecker.check(host, UserFunction.vector(function, options), x, options);
    }

    /** Compares supplied constraint gradients with central differences at x. */
    public GradientCheck checkConstraintGradients(Constraints nonlcon, double[] x, Options options) {
        return GradientChecker.check(host, UserFunction.constraints(nonlcon, options), x, options);
    }
}
