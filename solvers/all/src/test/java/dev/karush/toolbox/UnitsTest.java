package dev.karush.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Karush;
import dev.karush.api.EquationResult;
import dev.karush.api.LeastSquaresResult;
import dev.karush.api.LinearLeastSquaresProblem;
import dev.karush.api.LinearLeastSquaresResult;
import dev.karush.api.Matrix;
import dev.karush.api.MinimaxResult;
import dev.karush.api.NonlinearProblem;
import dev.karush.api.NonlinearResult;
import dev.karush.api.Options;
import dev.karush.api.QuadraticProblem;
import dev.karush.api.QuadraticResult;
import dev.karush.api.Result;
import dev.karush.api.ScalarResult;
import dev.karush.api.SearchResult;
import dev.karush.api.SemiInfiniteFunction;
import dev.karush.api.SemiInfiniteProblem;
import dev.karush.api.SemiInfiniteResult;
import dev.karush.api.VectorFunction;
import dev.karush.api.VectorProblem;
import dev.karush.autodiff.Expr;
import dev.karush.autodiff.Expressions;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** In every family, a change of units, origin or order changes neither the flag nor the answer. */
class UnitsTest {
    private static final Karush KARUSH = Forms.KARUSH;

    private static Options options(boolean traced) {
        return Options.of(Map.of("AutoDiff", traced ? "on" : "off"));
    }

    private static void assertSolved(Result result, double[] found, double... expected) {
        assertThat(result.exitFlag()).as(result.output().message()).isEqualTo(1);
        assertThat(found).containsExactly(expected, within(1e-3));
    }

    private static Expr rosenbrock(Expr[] u) {
        return u[1].minus(u[0].square()).square().times(100).plus(u[0].minus(1).square());
    }

    @Property(tries = 60, seed = "1")
    void fmincon(@ForAll long seed, @ForAll boolean traced, @ForAll boolean sqp) {
        var random = new Random(seed);
        Disguise units = Disguise.random(random, 2, true);
        double cost = Disguise.power(random, -9, 9);
        double row = Disguise.power(random, -9, 4);
        NonlinearProblem problem = NonlinearProblem.builder(
                        Expressions.objective(x -> rosenbrock(units.plain(x)).times(cost)), units.posed(0.3, 0.2))
                .lower(units.posed(-2, -2))
                .nonlinear(Expressions.inequalities(x -> new Expr[] {
                    units.plain(x)[0]
                            .square()
                            .plus(units.plain(x)[1].square())
                            .minus(1)
                            .times(row)
                }))
                .build();
        NonlinearResult result =
                KARUSH.fmincon(problem, sqp ? options(traced).with("Algorithm", "sqp") : options(traced));
        assertSolved(result, units.plain(result.x()), 0.7864, 0.6177);
        assertThat(result.lambda().ineqnonlin()[0] * row / cost).isCloseTo(0.1215, within(1e-3));
    }

    @Property(tries = 30, seed = "2")
    void aPriceOnASlackHidesNothing(@ForAll long seed, @ForAll boolean traced, @ForAll boolean sqp) {
        double price = Disguise.power(new Random(seed), 5, 9);
        NonlinearProblem problem = FminconCase.minimise(x -> rosenbrock(x).plus(x[2].times(price)), -1.2, 1, 0)
                .lower(-10, -10, 0)
                .inequalities(Matrix.row(1, 1, -1), 5)
                .build();
        NonlinearResult result =
                KARUSH.fmincon(problem, sqp ? options(traced).with("Algorithm", "sqp") : options(traced));
        assertSolved(result, result.x(), 1, 1, 0);
    }

    @Property(tries = 30, seed = "3")
    void fminuncAndFminsearch(@ForAll long seed, @ForAll boolean traced) {
        var random = new Random(seed);
        Disguise units = Disguise.random(random, 2, true);
        double cost = Disguise.power(random, -9, 3);
        NonlinearProblem problem = FminconCase.minimise(
                        x -> rosenbrock(units.plain(x)).times(cost), units.posed(-1.2, 1))
                .build();
        NonlinearResult smooth = KARUSH.fminunc(problem, options(traced));
        assertSolved(smooth, units.plain(smooth.x()), 1, 1);
        SearchResult simplex = KARUSH.fminsearch(problem);
        assertSolved(simplex, units.plain(simplex.x()), 1, 1);
    }

    @Property(tries = 30, seed = "4")
    void fminimax(@ForAll long seed, @ForAll boolean traced) {
        var random = new Random(seed);
        Disguise units = Disguise.random(random, 2, true);
        double cost = Disguise.power(random, -8, 8);
        VectorFunction errors = Expressions.vector(x -> IntStream.range(0, 4)
                .mapToObj(t -> units.plain(x)[0]
                        .plus(units.plain(x)[1].times(t))
                        .minus(t * t)
                        .abs()
                        .times(cost))
                .toArray(Expr[]::new));
        MinimaxResult result =
                KARUSH.fminimax(VectorProblem.builder(errors, units.posed(1, 1)).build(), options(traced));
        assertSolved(result, units.plain(result.x()), -1, 3);
    }

    @Property(tries = 12, seed = "5")
    void fseminf(@ForAll long seed, @ForAll boolean traced) {
        var random = new Random(seed);
        Disguise units = Disguise.random(random, 2, true);
        double cost = Disguise.power(random, -8, 8);
        double row = Disguise.power(random, -8, 3);
        double width = Disguise.power(random, -6, 6);
        SemiInfiniteFunction tangents = Expressions.semiInfinite(1, (x, w) -> {
            Expr[] u = units.plain(x);
            Expr angle = w[0].dividedBy(width);
            return u[0].times(angle.cos())
                    .plus(u[1].times(angle.sin()))
                    .minus(1)
                    .times(row);
        });
        SemiInfiniteProblem problem = SemiInfiniteProblem.builder(
                        Expressions.objective(x -> units.plain(x)[0]
                                .times(3)
                                .plus(units.plain(x)[1].times(4))
                                .times(-cost)),
                        units.posed(0.3, 0.2))
                .forAll(tangents, new double[] {0}, new double[] {1.5 * width})
                .build();
        SemiInfiniteResult result = KARUSH.fseminf(problem, options(traced));
        assertSolved(result, units.plain(result.x()), 0.6, 0.8);
    }

    @Property(tries = 30, seed = "6")
    void lsqcurvefit(@ForAll long seed, @ForAll boolean traced) {
        var random = new Random(seed);
        Disguise units = Disguise.random(random, 3, true);
        double unit = Disguise.power(random, -9, 9);
        VectorFunction decay = Expressions.vector(x -> {
            Expr[] p = units.plain(x);
            return IntStream.range(0, 12)
                    .mapToObj(t -> p[0].times(p[1].times(-t).exp()).plus(p[2]).times(unit))
                    .toArray(Expr[]::new);
        });
        double[] data = IntStream.range(0, 12)
                .mapToDouble(t -> unit * (3 * Math.exp(-0.5 * t) + 2 + 1e-4 * Math.sin(t * t)))
                .toArray();
        LeastSquaresResult result = KARUSH.lsqcurvefit(
                VectorProblem.builder(decay, units.posed(1, 1, 1)).build(), data, options(traced));
        assertThat(result.exitFlag()).as(result.output().message()).isPositive();
        assertThat(units.plain(result.x())).containsExactly(new double[] {3, 0.5, 2}, within(1e-3));
    }

    @Property(tries = 40, seed = "7")
    void fsolve(@ForAll long seed, @ForAll boolean traced, @ForAll boolean hasRoot) {
        var random = new Random(seed);
        Disguise units = Disguise.random(random, 2, true);
        double[] factors = {Disguise.power(random, -9, 3), Disguise.power(random, -9, 3)};
        VectorFunction equations = Expressions.vector(x -> {
            Expr[] u = units.plain(x);
            return new Expr[] {
                u[0].square().plus(u[1].square()).plus(hasRoot ? -25 : 1).times(factors[0]),
                u[0].times(4).minus(u[1].times(3)).times(factors[1])
            };
        });
        EquationResult result = KARUSH.fsolve(
                VectorProblem.builder(equations, units.posed(2, 5)).build(), options(traced));
        if (hasRoot) {
            assertSolved(result, units.plain(result.x()), 3, 4);
        } else {
            assertThat(result.exitFlag()).isIn(-2, -3, 0);
        }
    }

    @Property(tries = 40, seed = "8")
    void fminbndAndFzero(@ForAll long seed) {
        var random = new Random(seed);
        Disguise units = Disguise.random(random, 1, true);
        double factor = Disguise.power(random, -9, 9);
        DoubleUnaryOperator u = x -> units.plain(new double[] {x})[0];
        ScalarResult least =
                KARUSH.fminbnd(x -> factor * Math.cosh(u.applyAsDouble(x) - 2), units.posed(0)[0], units.posed(5)[0]);
        assertSolved(least, units.plain(new double[] {least.x()}), 2);
        ScalarResult root = KARUSH.fzero(x -> factor * (Math.pow(u.applyAsDouble(x), 3) - 8), units.posed(1));
        assertSolved(root, units.plain(new double[] {root.x()}), 2);
    }

    @Property(tries = 100, seed = "9")
    void matrixProblems(@ForAll long seed) {
        var random = new Random(seed);
        Disguise units = Disguise.random(random, 3, false);
        double cost = Disguise.power(random, -9, 9);
        double[] factors = DoubleStream.generate(() -> Disguise.power(random, -9, 6))
                .limit(2)
                .toArray();
        Matrix rows = Matrix.of(units.row(factors[0], 1, 1, 1), units.row(factors[1], 1, -1, 0));
        double[] limits = {3 * factors[0], factors[1]};

        QuadraticResult vertex = KARUSH.linprog(QuadraticProblem.linear(units.row(cost, -3, -2, -1))
                .inequalities(rows, limits)
                .lower(0)
                .build());
        assertSolved(vertex, units.plain(vertex.x()), 2, 1, 0);

        double root = Math.sqrt(cost);
        double[][] design = {units.row(root, 1, 0, 0), units.row(root, 0, 1, 0), units.row(root, 0, 0, 1)};
        double[] target = {4 * root, root, -root};
        LinearLeastSquaresResult nearest = KARUSH.lsqlin(LinearLeastSquaresProblem.builder(Matrix.of(design), target)
                .inequalities(rows, limits)
                .lower(0)
                .build());
        assertSolved(nearest, units.plain(nearest.x()), 2, 1, 0);
        LinearLeastSquaresResult positive = KARUSH.lsqnonneg(Matrix.of(design), target);
        assertSolved(positive, units.plain(positive.x()), 4, 1, 0);

        double[][] hessian = new double[3][3];
        Arrays.stream(design).forEach(row -> IntStream.range(0, 3).forEach(j -> hessian[j][j] += row[j] * row[j]));
        QuadraticResult least = KARUSH.quadprog(QuadraticProblem.builder(Matrix.of(hessian), units.row(cost, -4, -1, 1))
                .inequalities(rows, limits)
                .lower(0)
                .build());
        assertSolved(least, units.plain(least.x()), 2, 1, 0);
    }
}
