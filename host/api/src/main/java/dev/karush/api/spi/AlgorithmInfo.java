package dev.karush.api.spi;

import dev.karush.api.Option;
import dev.karush.api.SolverFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What an algorithm declares about itself. Its name need only be unique among those of one function. */
public final class AlgorithmInfo {
    private final String name;
    private final String summary;
    private final List<String> aliases;
    private final Set<SolverFunction> functions;
    private final Set<Feature> features;
    private final List<Option<?>> options;
    private final boolean usesDerivatives;

    private AlgorithmInfo(Builder builder) {
        name = builder.name;
        summary = builder.summary;
        aliases = builder.aliases;
        functions = Collections.unmodifiableSet(EnumSet.copyOf(builder.functions));
        features = Collections.unmodifiableSet(EnumSet.copyOf(builder.features));
        options = List.copyOf(builder.options);
        usesDerivatives = builder.usesDerivatives;
    }

    /** Starts the declaration of an algorithm, summed up in one line, that serves the given functions. */
    public static Builder builder(String name, String summary, SolverFunction first, SolverFunction... more) {
        return new Builder(name, summary, EnumSet.of(first, more));
    }

    public String name() {
        return name;
    }

    public String summary() {
        return summary;
    }

    public List<String> aliases() {
        return aliases;
    }

    public Set<SolverFunction> functions() {
        return functions;
    }

    public Set<Feature> features() {
        return features;
    }

    public List<Option<?>> options() {
        return options;
    }

    public boolean usesDerivatives() {
        return usesDerivatives;
    }

    /** Whether this is the algorithm's name or an alias, in any letter case. */
    public boolean answersTo(String written) {
        return name.equalsIgnoreCase(written) || aliases.stream().anyMatch(written::equalsIgnoreCase);
    }

    /** Collects the declaration. */
    public static final class Builder {
        private final String name;
        private final String summary;
        private final EnumSet<SolverFunction> functions;
        private final EnumSet<Feature> features = EnumSet.noneOf(Feature.class);
        private final List<Option<?>> options = new ArrayList<>();
        private List<String> aliases = List.of();
        private boolean usesDerivatives = true;

        private Builder(String name, String summary, EnumSet<SolverFunction> functions) {
            this.name = name;
            this.summary = summary;
            this.functions = functions;
        }

        public Builder aliases(String... names) {
            aliases = List.of(names);
            return this;
        }

        public Builder features(Feature... handled) {
            features.addAll(List.of(handled));
            return this;
        }

        /** Declares bounds, and linear and nonlinear equalities and inequalities. */
        public Builder allSmoothConstraints() {
            return features(
                    Feature.BOUNDS,
                    Feature.LINEAR_INEQUALITIES,
                    Feature.LINEAR_EQUALITIES,
                    Feature.NONLINEAR_INEQUALITIES,
                    Feature.NONLINEAR_EQUALITIES);
        }

        /** Adds options that the algorithm reads; setting any other draws a warning. The host's own need no listing:
         * display, budgets, derivatives and the optimality and constraint tolerances. List one to change its default.
         * List {@code HessianFcn} or {@code HessianMultiplyFcn} to get what they supply through the model.
         */
        public Builder options(Option<?>... read) {
            options.addAll(List.of(read));
            return this;
        }

        /** Declares that the algorithm asks for values only. */
        public Builder derivativeFree() {
            usesDerivatives = false;
            return this;
        }

        public AlgorithmInfo build() {
            return new AlgorithmInfo(this);
        }
    }
}
