package dev.karush.internal.solve;

import dev.karush.api.KarushException;
import dev.karush.api.SolverFunction;
import dev.karush.api.Spelling;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.AlgorithmInfo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The installed algorithms, by the function they serve. */
public final class Registry {
    private static final int FIRST_API_VERSION = 1;

    private final List<Entry> installed;

    /** A plugin may build its declaration anew whenever it is asked. */
    private record Entry(Algorithm<?> algorithm, AlgorithmInfo info) {}

    private Registry(List<Entry> installed) {
        this.installed = List.copyOf(installed);
    }

    public static Registry load(ClassLoader loader) {
        var registry = new Registry(List.of());
        for (Algorithm<?> algorithm : ServiceLoader.load(Algorithm.class, loader)) {
            registry = registry.with(algorithm);
        }
        return registry;
    }

    /** Adds an algorithm, or refuses one of a later API version or whose name is taken. */
    public Registry with(Algorithm<?> algorithm) {
        if (algorithm.apiVersion() < FIRST_API_VERSION || algorithm.apiVersion() > Algorithm.API_VERSION) {
            throw new KarushException(algorithm.getClass().getName() + " was built for version "
                    + algorithm.apiVersion() + " of the plugin interface, and this Karush has version "
                    + Algorithm.API_VERSION + ". Build it again against this Karush.");
        }
        AlgorithmInfo info = algorithm.info();
        for (Entry other : installed) {
            AlgorithmInfo taken = other.info;
            if (!Collections.disjoint(taken.functions(), info.functions())
                    && (taken.answersTo(info.name()) || info.aliases().stream().anyMatch(taken::answersTo))) {
                throw new KarushException(algorithm.getClass().getName() + " has a name that "
                        + other.algorithm.getClass().getName() + " already has for the same function: " + taken.name()
                        + ". Rename or remove one of them.");
            }
        }
        List<Entry> more = new ArrayList<>(installed);
        more.add(new Entry(algorithm, info));
        return new Registry(more);
    }

    /** The algorithms of a function, those it prefers first and the rest by name. */
    public List<Algorithm<?>> algorithms(SolverFunction function) {
        List<String> preferred = Strategy.of(function).defaults();
        return installed.stream()
                .filter(entry -> entry.info.functions().contains(function))
                .sorted(Comparator.<Entry>comparingInt(entry -> {
                            int rank = preferred.indexOf(entry.info.name());
                            return rank < 0 ? preferred.size() : rank;
                        })
                        .thenComparing(entry -> entry.info.name()))
                .<Algorithm<?>>map(Entry::algorithm)
                .toList();
    }

    public Optional<Algorithm<?>> find(SolverFunction function, String name) {
        for (Entry entry : installed) {
            if (entry.info.functions().contains(function) && entry.info.answersTo(name)) {
                return Optional.of(entry.algorithm);
            }
        }
        return Optional.empty();
    }

    /** The algorithm of that name, or an error that lists what there is. */
    public Algorithm<?> named(SolverFunction function, String name) {
        return find(function, name).orElseThrow(() -> {
            List<String> names =
                    algorithms(function).stream().map(a -> a.info().name()).toList();
            return new KarushException(function.id() + " has no algorithm '" + name + "'."
                    + Spelling.suggestion(name, names)
                    + (names.isEmpty() ? "" : " It has " + String.join(", ", names) + "."));
        });
    }
}
