package dev.karush.internal.solve;

import static dev.karush.api.StandardOptions.ALGORITHM;
import static dev.karush.api.StandardOptions.AUTO_DIFF;
import static dev.karush.api.StandardOptions.CHECK_GRADIENTS;
import static dev.karush.api.StandardOptions.CONSTRAINT_TOLERANCE;
import static dev.karush.api.StandardOptions.DIAGNOSTICS;
import static dev.karush.api.StandardOptions.DIFF_MAX_CHANGE;
import static dev.karush.api.StandardOptions.DIFF_MIN_CHANGE;
import static dev.karush.api.StandardOptions.DISPLAY;
import static dev.karush.api.StandardOptions.FINITE_DIFFERENCE_STEP_SIZE;
import static dev.karush.api.StandardOptions.FINITE_DIFFERENCE_TYPE;
import static dev.karush.api.StandardOptions.FUN_VAL_CHECK;
import static dev.karush.api.StandardOptions.JACOB_PATTERN;
import static dev.karush.api.StandardOptions.LARGE_SCALE;
import static dev.karush.api.StandardOptions.MAX_FUNCTION_EVALUATIONS;
import static dev.karush.api.StandardOptions.MAX_ITERATIONS;
import static dev.karush.api.StandardOptions.MAX_TIME;
import static dev.karush.api.StandardOptions.OPTIMALITY_TOLERANCE;
import static dev.karush.api.StandardOptions.OUTPUT_FCN;
import static dev.karush.api.StandardOptions.PLOT_FCN;
import static dev.karush.api.StandardOptions.SEED;
import static dev.karush.api.StandardOptions.SIMPLEX;
import static dev.karush.api.StandardOptions.SPECIFY_CONSTRAINT_GRADIENT;
import static dev.karush.api.StandardOptions.SPECIFY_OBJECTIVE_GRADIENT;
import static dev.karush.api.StandardOptions.TYPICAL_X;
import static dev.karush.api.StandardOptions.USE_PARALLEL;

import dev.karush.api.KarushException;
import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.Spelling;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.Feature;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Knows which options have an effect where, and so which are mistakes. */
public final class OptionCheck {
    private static final Set<SolverFunction> WITHOUT_CALLBACKS =
            Set.of(SolverFunction.LINPROG, SolverFunction.QUADPROG, SolverFunction.LSQLIN, SolverFunction.LSQNONNEG);
    private static final Set<SolverFunction> WITH_VECTOR_FUNCTION =
            Set.of(SolverFunction.LSQNONLIN, SolverFunction.LSQCURVEFIT, SolverFunction.FSOLVE);
    private static final List<Option<?>> EVERY_SOLVE =
            List.of(ALGORITHM, DISPLAY, DIAGNOSTICS, OUTPUT_FCN, PLOT_FCN, MAX_ITERATIONS, MAX_TIME);
    private static final List<Option<?>> CALLBACKS = List.of(MAX_FUNCTION_EVALUATIONS, FUN_VAL_CHECK);
    private static final List<Option<?>> DERIVATIVES = List.of(
            AUTO_DIFF,
            SPECIFY_OBJECTIVE_GRADIENT,
            CHECK_GRADIENTS,
            FINITE_DIFFERENCE_TYPE,
            FINITE_DIFFERENCE_STEP_SIZE,
            TYPICAL_X,
            DIFF_MIN_CHANGE,
            DIFF_MAX_CHANGE,
            USE_PARALLEL);

    private OptionCheck() {}

    static boolean hasCallbacks(SolverFunction function) {
        return !WITHOUT_CALLBACKS.contains(function);
    }

    /** The options that the host or the algorithm reads, the algorithm's declaration winning. */
    public static List<Option<?>> effective(SolverFunction function, AlgorithmInfo algorithm) {
        Map<String, Option<?>> byName = new LinkedHashMap<>();
        for (Option<?> option : readByHost(function, algorithm)) {
            byName.put(option.name(), option);
        }
        for (Option<?> option : algorithm.options()) {
            byName.put(option.name(), option);
        }
        return List.copyOf(byName.values());
    }

    private static List<Option<?>> readByHost(SolverFunction function, AlgorithmInfo algorithm) {
        List<Option<?>> read = new ArrayList<>(EVERY_SOLVE);
        boolean callbacks = hasCallbacks(function);
        boolean derivatives = callbacks && algorithm.usesDerivatives();
        if (!Strategy.of(function).largeAndMediumScale().isEmpty()) {
            read.add(LARGE_SCALE);
        }
        if (function == SolverFunction.LINPROG) {
            read.add(SIMPLEX);
        }
        if (algorithm.usesDerivatives()) {
            read.add(OPTIMALITY_TOLERANCE);
        }
        if (algorithm.features().stream().anyMatch(feature -> feature != Feature.BOUNDS)) {
            read.add(CONSTRAINT_TOLERANCE);
        }
        if (callbacks) {
            read.addAll(CALLBACKS);
        }
        if (derivatives) {
            read.addAll(DERIVATIVES);
        }
        if (derivatives && algorithm.features().contains(Feature.NONLINEAR_INEQUALITIES)) {
            read.add(SPECIFY_CONSTRAINT_GRADIENT);
        }
        if (derivatives && WITH_VECTOR_FUNCTION.contains(function)) {
            read.add(JACOB_PATTERN);
        }
        return read;
    }

    /** Refuses a name that nothing installed declares, and a value that none of its declarations takes. */
    public static void validate(Registry registry, SolverFunction function, Options options) {
        if (options.asMap().isEmpty()) {
            return;
        }
        List<Option<?>> own = declared(registry, List.of(function));
        options.asMap().forEach((name, value) -> {
            List<Option<?>> matches = answering(own, name);
            if (matches.isEmpty()) {
                matches = declaredElsewhere(registry, function, name, own);
            }
            requireTaken(matches, value);
        });
        options.find(ALGORITHM).ifPresent(name -> registry.named(function, name));
    }

    /** An option of another function is no error, since one set of options often serves several. */
    private static List<Option<?>> declaredElsewhere(
            Registry registry, SolverFunction function, String name, List<Option<?>> own) {
        List<Option<?>> all = declared(registry, List.of(SolverFunction.values()));
        all.add(SEED);
        List<Option<?>> matches = answering(all, name);
        if (matches.isEmpty()) {
            List<String> names = own.stream()
                    .flatMap(option -> Stream.concat(Stream.of(option.name()), option.legacyNames().stream()))
                    .toList();
            throw new KarushException(function.id() + " has no option '" + name + "'."
                    + Spelling.suggestion(name, names) + " The command 'karush options " + function.id()
                    + "' lists them.");
        }
        return matches;
    }

    private static void requireTaken(List<Option<?>> declarations, Object value) {
        KarushException first = null;
        for (Option<?> declaration : declarations) {
            try {
                declaration.parse(value);
                return;
            } catch (KarushException refusal) {
                first = first == null ? refusal : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    /** The names that were set but have no effect on this algorithm. */
    static List<String> ignored(SolverFunction function, AlgorithmInfo algorithm, Options options) {
        if (options.asMap().isEmpty()) {
            return List.of();
        }
        List<Option<?>> effective = effective(function, algorithm);
        return options.asMap().keySet().stream()
                .filter(name -> answering(effective, name).isEmpty())
                .toList();
    }

    private static List<Option<?>> declared(Registry registry, List<SolverFunction> functions) {
        Set<Option<?>> all = new LinkedHashSet<>(EVERY_SOLVE);
        for (SolverFunction function : functions) {
            for (Algorithm<?> algorithm : registry.algorithms(function)) {
                all.addAll(readByHost(function, algorithm.info()));
                all.addAll(algorithm.info().options());
            }
        }
        return new ArrayList<>(all);
    }

    private static List<Option<?>> answering(List<Option<?>> declarations, String name) {
        List<Option<?>> matches = new ArrayList<>();
        for (Option<?> option : declarations) {
            if (option.answersTo(name)) {
                matches.add(option);
            }
        }
        return matches;
    }
}
