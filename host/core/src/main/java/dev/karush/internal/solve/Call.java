package dev.karush.internal.solve;

import dev.karush.api.DerivativeSource;
import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.Output;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call of a toolbox function, from checking its options to its {@link Output}. Every function takes the same steps:
 * {@link #choose} an algorithm, {@link #run} it on a model and verify the answer as often as need be, and {@link #finish}.
 */
public final class Call {
    private static final List<DerivativeSource> BY_EXACTNESS = List.of(
            DerivativeSource.NONE,
            DerivativeSource.AUTOMATIC,
            DerivativeSource.SUPPLIED,
            DerivativeSource.FINITE_DIFFERENCES);

    /** A claim stands against gains of up to this multiple of its tolerance. */
    private static final double REFUTING = 10;
    /** Values cannot show less, since a minimum is flat. */
    private static final double LEAST_TOLERANCE = 1e-7;

    private final Host host;
    private final SolverFunction function;
    private final Options options;
    private final Budget budget;
    private final Monitor monitor;
    private final Parallelism parallelism = new Parallelism(this);
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Algorithm<?> algorithm;
    private @Nullable Algorithm<?> withHessian;
    private Output.@Nullable Point bestFeasible;
    private DerivativeSource derivatives = DerivativeSource.NONE;
    private String derivativesReason = "";
    private boolean diagnosed;
    private boolean sharing;
    private boolean yielded;

    public Call(Host host, SolverFunction function, Options options) {
        var heartbeat = new Heartbeat(function, host.progress());
        budget = new Budget(host.stopSignal(), heartbeat);
        OptionCheck.validate(host.registry(), function, options);
        this.host = host;
        this.function = function;
        this.options = options;
        monitor = new Monitor(options, budget, heartbeat, host.display());
        if (options.find(StandardOptions.PLOT_FCN).isPresent()) {
            warn("Option PlotFcn draws nothing, since this solve is in no report.");
        }
    }

    /** Settles the algorithm, refuses constraints that it cannot take, and warns of options that it ignores. */
    public void choose(Set<Feature> features) {
        Algorithm<?> chosen = AlgorithmChoice.forFeatures(host.registry(), function, features, options);
        Algorithm<?> rival = installed(
                        function, features.isEmpty() ? Strategy.of(function).withHessian() : null)
                .orElse(chosen);
        long lead = AlgorithmChoice.optionsRead(rival, options) - AlgorithmChoice.optionsRead(chosen, options);
        chosen = lead > 0 ? rival : chosen;
        withHessian = lead >= 0 ? rival : chosen;
        switchTo(chosen);
        for (String name : OptionCheck.ignored(function, chosen.info(), options)) {
            warn("Option " + name + " has no effect on " + function.id() + "'s algorithm "
                    + chosen.info().name() + ".");
        }
    }

    /** Turns to the function's default for exact second derivatives, unless the options favour the chosen algorithm. */
    public void chooseForHessian() {
        switchTo(Objects.requireNonNullElse(withHessian, algorithm()));
    }

    /** Makes this the algorithm that runs next and that the output names. */
    public void switchTo(Algorithm<?> next) {
        algorithm = next;
        budget.limit(option(StandardOptions.MAX_TIME), option(StandardOptions.MAX_FUNCTION_EVALUATIONS));
    }

    public boolean isAlgorithmNamed() {
        return Strategy.named(function, options).isPresent();
    }

    /** The algorithm that an attempt names, unless it is not installed or the user has named one. */
    public Optional<Algorithm<?>> fallback(Attempt attempt) {
        return installed(Objects.requireNonNullElse(attempt.owner(), function), attempt.algorithm());
    }

    private Optional<Algorithm<?>> installed(SolverFunction owner, @Nullable String name) {
        return name == null || isAlgorithmNamed()
                ? Optional.empty()
                : host.registry().find(owner, name);
    }

    /** Whether the algorithm has nothing against the model. */
    public boolean accepts(Model model) {
        return AlgorithmChoice.objection(algorithm(), model).isEmpty();
    }

    /** Says whether the next runs must leave part of the budget to later ones. */
    public void shareBudget(boolean share) {
        sharing = share;
    }

    /** The share of the objective by which a point must be lower to refute a claim. */
    public double refutingShare(double tolerance) {
        return REFUTING * Math.max(LEAST_TOLERANCE, Math.max(tolerance, option(StandardOptions.FUNCTION_TOLERANCE)));
    }

    /** Whether the user has asked for a rough answer, by a tolerance on steps or values that is above its default. */
    public boolean isContentWithLess() {
        return Stream.of(StandardOptions.STEP_TOLERANCE, StandardOptions.FUNCTION_TOLERANCE)
                .anyMatch(tolerance -> option(tolerance)
                        > AlgorithmRun.resolve(tolerance, algorithm().info(), Options.defaults()));
    }

    /** Whether the latest run was ended for the sake of later ones. */
    public boolean hasYielded() {
        return yielded;
    }

    /**
     * Runs the algorithm. The solution has a finite x and one finite multiplier for each row, whatever the algorithm did.
     * Where user functions are involved, a run that was cut short gives its best iterate.
     *
     * @param toUserUnits translates an iterate of the model for the display, the output function and the result
     */
    public Solution run(Model model, UnaryOperator<Iterate> toUserUnits) {
        return run(model, toUserUnits, options);
    }

    /** Runs the algorithm on a model whose objective is the user's times a factor. */
    public Solution run(Model model, UnaryOperator<Iterate> toUserUnits, double objectiveFactor) {
        Optional<Double> limit = options.find(StandardOptions.OBJECTIVE_LIMIT);
        return run(
                model,
                toUserUnits,
                limit.map(value -> options.with(StandardOptions.OBJECTIVE_LIMIT, value * objectiveFactor))
                        .orElse(options));
    }

    private Solution run(Model model, UnaryOperator<Iterate> toUserUnits, Options settings) {
        yielded = false;
        if (model.variables() == 0) {
            return Solution.of(StopReason.CONVERGED, new double[0]).multipliers(new double[model.rows()]);
        }
        Algorithm<?> chosen = algorithm();
        AlgorithmChoice.objection(chosen, model).ifPresent(because -> {
            List<Algorithm<?>> able = host.registry().algorithms(function).stream()
                    .filter(other ->
                            other.info().features().containsAll(chosen.info().features())
                                    && AlgorithmChoice.objection(other, model).isEmpty())
                    .toList();
            throw AlgorithmChoice.refusal(function, chosen, because, able);
        });
        diagnose(model);
        var run = new OuterRun(this, settings, monitor, toUserUnits, sharing);
        Solution solution = run.solve(chosen, model, OptionCheck.hasCallbacks(function));
        Output.Point best = run.bestFeasible();
        if (best != null && (bestFeasible == null || best.fval() <= bestFeasible.fval())) {
            bestFeasible = best;
        }
        yielded = sharing && solution.reason() == StopReason.ITERATION_LIMIT && hasBudget();
        return yielded
                ? Solution.of(StopReason.NO_PROGRESS, solution.x()).multipliers(solution.multipliers())
                : solution;
    }

    /** Solves a problem of the host's own by a function's default, silently. Empty if that is not installed. */
    public Optional<Solution> solveAside(SolverFunction other, Model model, Options settings) {
        if (model.variables() == 0 || host.registry().algorithms(other).isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                new OuterRun(this, options, monitor, iterate -> iterate, false).solve(other, model, settings));
    }

    private void diagnose(Model model) {
        if (!diagnosed && option(StandardOptions.DIAGNOSTICS)) {
            diagnosed = true;
            Diagnostics.describe(this, model, derivatives, derivativesReason).forEach(host.display());
        }
    }

    /** Whether iterations, evaluations and time are all left. */
    public boolean hasBudget() {
        return budget.interruption() == null
                && budget.hasEvaluations()
                && (!sharesIterations() || monitor.iterations() < option(StandardOptions.MAX_ITERATIONS));
    }

    /** On matrices, a default limit is in one algorithm's own kind of iterations, so it holds for each run apart. */
    boolean sharesIterations() {
        return OptionCheck.hasCallbacks(function)
                || options.find(StandardOptions.MAX_ITERATIONS).isPresent();
    }

    /** Says where a function's derivatives come from. The least exact source is the one reported. */
    public void noteDerivatives(DerivativeSource source, String reason) {
        if (BY_EXACTNESS.indexOf(source) > BY_EXACTNESS.indexOf(derivatives)) {
            derivatives = source;
            derivativesReason = reason;
        }
    }

    boolean usesDifferences() {
        return derivatives == DerivativeSource.FINITE_DIFFERENCES;
    }

    /** Forgets the iterates of a run whose values cannot be trusted. */
    public void discardIterates() {
        bestFeasible = null;
    }

    /** Prints what {@code Display} asks for, calls the output function a last time, and sums up the call. */
    public Output finish(Outcome outcome) {
        parallelism.finish(derivatives);
        monitor.finish(Iterate.at(outcome.x(), outcome.objective())
                .violation(outcome.violation())
                .optimality(outcome.optimality()));
        display(outcome);
        boolean returnedIsBest = outcome.verdict() != Verdict.INFEASIBLE
                && (bestFeasible == null || outcome.objective() <= bestFeasible.fval());
        return new Output(
                algorithm().info().name(),
                outcome.message(),
                outcome.reason(),
                outcome.verdict(),
                monitor.iterations(),
                budget.evaluations(),
                budget.userCalls(),
                monitor.cgIterations(),
                outcome.violation(),
                outcome.optimality(),
                monitor.stepSize(),
                monitor.stepLength(),
                budget.seconds(),
                derivatives,
                derivativesReason,
                budget.rejected(),
                budget.firstRejection(),
                returnedIsBest
                        ? new Output.Point(
                                outcome.x().clone(), outcome.objective(), outcome.violation(), outcome.optimality())
                        : bestFeasible,
                List.copyOf(warnings));
    }

    private void display(Outcome outcome) {
        String level = option(StandardOptions.DISPLAY);
        if (level.equals("off") || (level.startsWith("notify") && outcome.exitFlag() > 0)) {
            return;
        }
        host.display().accept(outcome.message());
        // Whoever pressed Ctrl-C may never see what the caller does with the result.
        if (outcome.reason() == StopReason.STOPPED && host.stopSignal().getAsBoolean()) {
            host.display().accept(Messages.point(outcome));
        }
        if (level.endsWith("detailed")) {
            Diagnostics.measures(this, outcome, monitor.iterations()).forEach(host.display());
        }
    }

    /** Warns once, however often it is asked to. */
    public void warn(String message) {
        if (!warnings.contains(message)) {
            warnings.add(message);
            host.warnings().accept(message);
        }
    }

    /** The user's value, or else the default of the chosen algorithm, or else the option's own. */
    public <T> T option(Option<T> option) {
        return algorithm == null ? options.get(option) : AlgorithmRun.resolve(option, algorithm.info(), options);
    }

    /** The user's value of an option that has an effect only if the chosen algorithm lists it. */
    public <T> Optional<T> optionIfListed(Option<T> option) {
        return algorithm().info().options().stream()
                        .anyMatch(listed -> listed.name().equals(option.name()))
                ? options.find(option)
                : Optional.empty();
    }

    public Algorithm<?> algorithm() {
        return Objects.requireNonNull(algorithm, "no algorithm has been chosen");
    }

    public Options options() {
        return options;
    }

    public SolverFunction function() {
        return function;
    }

    public Budget budget() {
        return budget;
    }

    public Parallelism parallelism() {
        return parallelism;
    }

    public Host host() {
        return host;
    }
}
