package dev.karush.internal.solve;

import dev.karush.api.KarushException;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Model;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Picks the algorithm for a problem, and refuses a problem that the named one would have to cut down. */
final class AlgorithmChoice {
    private AlgorithmChoice() {}

    /** The named algorithm, or else the first that declares every feature of the problem. */
    static Algorithm<?> forFeatures(
            Registry registry, SolverFunction function, Set<Feature> features, Options options) {
        Optional<String> name = Strategy.named(function, options);
        List<Algorithm<?>> all = registry.algorithms(function);
        if (name.isEmpty() && all.isEmpty()) {
            throw new KarushException("No algorithm for " + function.id()
                    + " is installed. Put dev.karush:karush-toolbox on the class path.");
        }
        List<Algorithm<?>> able = all.stream()
                .filter(a -> a.info().features().containsAll(features))
                .toList();
        Algorithm<?> chosen =
                name.isPresent() ? registry.named(function, name.get()) : (able.isEmpty() ? all : able).get(0);
        if (!able.contains(chosen)) {
            String lacking = features.stream()
                    .filter(feature -> !chosen.info().features().contains(feature))
                    .map(Feature::describe)
                    .collect(Collectors.joining(" or "));
            throw refusal(function, chosen, "it takes no " + lacking, able);
        }
        return chosen;
    }

    /** The named algorithm, or else the first that has nothing against the model. */
    static Algorithm<?> forModel(Registry registry, SolverFunction function, Model model, Options options) {
        Optional<String> name = Strategy.named(function, options);
        List<Algorithm<?>> candidates =
                name.isPresent() ? List.of(registry.named(function, name.get())) : registry.algorithms(function);
        for (Algorithm<?> candidate : candidates) {
            if (objection(candidate, model).isEmpty()) {
                return candidate;
            }
        }
        Algorithm<?> first = forFeatures(registry, function, Set.of(), options);
        throw refusal(function, first, objection(first, model).orElse(""), List.of());
    }

    static <M extends Model> Optional<String> objection(Algorithm<M> algorithm, Model model) {
        return algorithm.modelType().isInstance(model)
                ? algorithm.refusal(algorithm.modelType().cast(model))
                : Optional.of("it works on a " + algorithm.modelType().getSimpleName());
    }

    static KarushException refusal(
            SolverFunction function, Algorithm<?> algorithm, String because, List<Algorithm<?>> able) {
        String remedy = able.isEmpty()
                ? "Use a function that takes such problems, such as fmincon."
                : "Set Algorithm to " + able.stream().map(a -> a.info().name()).collect(Collectors.joining(" or "))
                        + ".";
        return new KarushException(function.id() + "'s algorithm "
                + algorithm.info().name() + " cannot solve this problem because " + because + ". " + remedy);
    }

    /** How many of the options that are set an algorithm lists. */
    static long optionsRead(Algorithm<?> algorithm, Options options) {
        return options.asMap().keySet().stream()
                .filter(name -> algorithm.info().options().stream().anyMatch(option -> option.answersTo(name)))
                .count();
    }
}
