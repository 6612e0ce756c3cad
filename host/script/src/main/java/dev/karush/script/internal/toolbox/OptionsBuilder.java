package dev.karush.script.internal.toolbox;

import dev.karush.Karush;
import dev.karush.api.KarushException;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.Spelling;
import dev.karush.script.internal.guest.Guest;
import dev.karush.script.internal.values.BadValue;
import dev.karush.script.internal.values.Shape;
import dev.karush.script.internal.values.ValueReader;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.graalvm.polyglot.Value;

/** {@code optimoptions} and {@code optimset}: merges names, values and earlier options into one checked plain object. */
final class OptionsBuilder {
    private final Guest guest;
    private final Karush karush;
    private final ValueReader reader;
    private final OptionReader optionReader;

    OptionsBuilder(Guest guest, Karush karush) {
        this.guest = guest;
        this.karush = karush;
        this.reader = new ValueReader(guest);
        this.optionReader = new OptionReader(guest);
    }

    /** The first argument may be a solver or its name. */
    Value build(List<Value> positional, Map<String, Value> keywords) {
        Optional<SolverFunction> solver = positional.isEmpty() ? Optional.empty() : solver(positional);
        List<Value> settings = positional.subList(solver.isPresent() ? 1 : 0, positional.size());
        Map<String, Value> merged = optionReader.merge(settings, keywords);
        check(merged, solver.map(List::of).orElse(List.of(SolverFunction.values())));
        return guest.record(merged);
    }

    private Optional<SolverFunction> solver(List<Value> positional) {
        Value first = positional.get(0);
        Value name = first.canExecute() ? first.getMember(guest.binding().nameMember()) : first;
        if (name == null || !name.isString()) {
            return Optional.empty();
        }
        Optional<SolverFunction> solver = SolverFunction.named(name.asString());
        if (solver.isEmpty() && name.asString().matches("(f[a-z]|lsq|lin|quad)[a-z]*") && positional.size() % 2 == 1) {
            List<String> names = Arrays.stream(SolverFunction.values())
                    .map(SolverFunction::id)
                    .toList();
            throw new BadValue(
                    "There is no function '" + name.asString() + "'." + Spelling.suggestion(name.asString(), names));
        }
        return solver;
    }

    /** The options must suit at least one of the functions. Values by variable name wait until x0 is known. */
    private void check(Map<String, Value> merged, List<SolverFunction> functions) {
        Map<String, Value> checkable = new LinkedHashMap<>(merged);
        checkable.values().removeIf(value -> reader.fields(value) != null);
        Options options = optionReader.read(Options.defaults(), checkable, new Shape.Vector(0));
        KarushException first = null;
        for (SolverFunction function : functions) {
            try {
                karush.checkOptions(function, options);
                return;
            } catch (KarushException refusal) {
                first = first == null ? refusal : first;
            }
        }
        throw Objects.requireNonNull(first);
    }
}
