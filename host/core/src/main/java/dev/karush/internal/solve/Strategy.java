package dev.karush.internal.solve;

import static dev.karush.internal.solve.Attempt.Form.AS_GIVEN;
import static dev.karush.internal.solve.Attempt.Form.FEASIBILITY;
import static dev.karush.internal.solve.Attempt.Form.RESCALED;
import static dev.karush.internal.solve.Attempt.Form.RESTARTED;
import static dev.karush.internal.solve.Attempt.Form.RESUMED;
import static dev.karush.internal.solve.Attempt.Form.SECANT;
import static dev.karush.internal.solve.Attempt.Form.SPLIT;
import static dev.karush.internal.solve.Attempt.Form.STANDARD;
import static dev.karush.internal.solve.Attempt.fromBest;
import static dev.karush.internal.solve.Attempt.fromStart;

import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Model;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one table of algorithm names: what each function runs first, and what it tries next.
 *
 * @param defaults the first of these that takes the problem is the default, which no plugin can therefore displace
 * @param largeAndMediumScale what {@code LargeScale} on and off stand for, if the function has a choice
 * @param withHessian the default where there are exact second derivatives, if it is another one
 * @param retries tried in turn until an answer is final. Those by another algorithm are skipped if one was named.
 */
public record Strategy(
        List<String> defaults,
        List<String> largeAndMediumScale,
        @Nullable String withHessian,
        List<Attempt> retries) {
    /** Up to this many variables, dense active-set steps are the quicker, and their multipliers are exact. */
    private static final int SMALL_SUBPROBLEM = 200;

    public static Strategy of(SolverFunction function) {
        return switch (function) {
            case FMINCON ->
                defaults("interior-point", "sqp")
                        .scales("interior-point", "active-set")
                        .then(
                                fromStart(FEASIBILITY),
                                fromBest(STANDARD).by("sqp"),
                                fromBest(RESCALED),
                                fromStart(STANDARD).by("sqp"),
                                fromStart(AS_GIVEN),
                                fromStart(SECANT).by("sqp"),
                                fromBest(RESUMED));
            case FMINUNC ->
                defaults("quasi-newton")
                        .scales("trust-region", "quasi-newton")
                        .givenHessian("trust-region")
                        .then(
                                fromBest(SPLIT).by(SolverFunction.FMINCON, "interior-point"),
                                fromBest(RESCALED),
                                fromStart(AS_GIVEN),
                                fromStart(SECANT).by("quasi-newton"),
                                fromBest(RESUMED));
            case FSEMINF -> defaults("exchange").then(fromStart(FEASIBILITY), fromBest(RESCALED), fromStart(AS_GIVEN));
            case FMINIMAX, FGOALATTAIN ->
                defaults("epigraph")
                        .then(
                                fromStart(FEASIBILITY),
                                fromBest(RESCALED),
                                fromBest(RESCALED),
                                fromStart(AS_GIVEN),
                                fromBest(RESUMED));
            case LINPROG ->
                defaults("dual-simplex")
                        .scales("interior-point", "active-set")
                        .then(
                                fromStart(RESCALED),
                                fromStart(AS_GIVEN),
                                fromStart(STANDARD).by("interior-point"));
            case QUADPROG ->
                defaults("interior-point-convex")
                        .scales("interior-point-convex", "active-set")
                        .then(fromStart(RESCALED), fromStart(AS_GIVEN));
            case LSQLIN ->
                defaults("interior-point")
                        .scales("interior-point", "active-set")
                        .then(fromStart(RESCALED), fromStart(AS_GIVEN));
            case LSQNONNEG -> defaults("active-set").then(fromStart(RESCALED), fromStart(AS_GIVEN));
            case LSQNONLIN, LSQCURVEFIT ->
                defaults("trust-region-reflective", "levenberg-marquardt", "interior-point")
                        .scales("trust-region-reflective", "levenberg-marquardt")
                        .then(
                                fromStart(FEASIBILITY),
                                fromStart(RESTARTED),
                                fromStart(RESTARTED),
                                fromStart(RESTARTED),
                                fromBest(RESCALED),
                                fromBest(RESUMED));
            case FSOLVE ->
                defaults("trust-region-dogleg", "levenberg-marquardt")
                        .scales("trust-region", "trust-region-dogleg")
                        .then(
                                fromStart(STANDARD).by("levenberg-marquardt"),
                                fromStart(STANDARD).by("newton"),
                                fromBest(RESCALED),
                                fromStart(RESCALED),
                                fromBest(RESUMED));
            case FZERO, FMINBND -> defaults("brent");
            case FMINSEARCH -> defaults("nelder-mead").then(fromBest(RESCALED), fromStart(AS_GIVEN));
        };
    }

    /** The algorithms for a problem that another algorithm has posed, each to be tried if those before it fail. */
    static List<String> forSubproblem(SolverFunction function, Model model) {
        if (function != SolverFunction.FMINCON) {
            return of(function).defaults;
        }
        return model.variables() <= SMALL_SUBPROBLEM
                ? List.of("sqp", "interior-point")
                : List.of("interior-point", "sqp");
    }

    /** What the user named, through {@code Algorithm} or the older switches. */
    static Optional<String> named(SolverFunction function, Options options) {
        Optional<String> name = options.find(StandardOptions.ALGORITHM);
        if (name.isPresent()) {
            return name;
        }
        if (function == SolverFunction.LINPROG
                && options.find(StandardOptions.SIMPLEX).orElse(false)) {
            return Optional.of("simplex");
        }
        List<String> pair = of(function).largeAndMediumScale;
        return pair.isEmpty()
                ? Optional.empty()
                : options.find(StandardOptions.LARGE_SCALE).map(large -> pair.get(large ? 0 : 1));
    }

    private static Strategy defaults(String... names) {
        return new Strategy(List.of(names), List.of(), null, List.of());
    }

    private Strategy scales(String large, String medium) {
        return new Strategy(defaults, List.of(large, medium), withHessian, retries);
    }

    private Strategy givenHessian(String name) {
        return new Strategy(defaults, largeAndMediumScale, name, retries);
    }

    private Strategy then(Attempt... attempts) {
        return new Strategy(defaults, largeAndMediumScale, withHessian, List.of(attempts));
    }
}
