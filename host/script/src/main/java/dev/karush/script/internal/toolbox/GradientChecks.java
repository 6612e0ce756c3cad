package dev.karush.script.internal.toolbox;

import dev.karush.Karush;
import dev.karush.api.GradientCheck;
import dev.karush.api.Options;
import dev.karush.api.VectorFunctionWithJacobian;
import dev.karush.script.internal.callbacks.GuestFunction;
import dev.karush.script.internal.callbacks.ScriptConstraints;
import dev.karush.script.internal.callbacks.ScriptVector;
import dev.karush.script.internal.callbacks.SuppliedGradient;
import dev.karush.script.internal.guest.Guest;
import dev.karush.script.internal.values.Shaped;
import dev.karush.script.internal.values.ValueReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Value;

/** {@code checkGradients(fun, x0, options)}. What the function returns tells which kind of function it is. */
final class GradientChecks {
    static final List<String> PARAMETERS = List.of("fun", "x0", "options");

    private GradientChecks() {}

    static Value check(Guest guest, Karush karush, Parameters given) {
        var reader = new ValueReader(guest);
        var optionReader = new OptionReader(guest);
        Value callable = reader.function(given.required("fun"), "fun");
        Shaped start = Shaped.variables(reader, given.required("x0"), "x0");
        Options options =
                optionReader.read(Options.defaults(), optionReader.fields(given.optional("options")), start.shape());
        var function = new GuestFunction(guest, callable, start.shape());
        double[] x = start.entries();

        Value sample = reader.simplify(callable.execute(start.shape().build(guest, x)));
        long parts = ValueReader.isArray(sample) ? sample.getArraySize() : 0;
        GradientCheck check;
        if (parts == 4 || reader.fields(sample) != null) {
            check = karush.checkConstraintGradients(ScriptConstraints.of(function, true), x, options);
        } else if (parts == 2 && ValueReader.isArray(sample.getArrayElement(0))) {
            check = karush.checkJacobian(
                    (VectorFunctionWithJacobian) ScriptVector.withJacobian(function, false), x, options);
        } else {
            check = karush.checkGradients(new SuppliedGradient(function), x, options);
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("valid", check.valid());
        fields.put("err", check.largestError());
        fields.put("message", check.message());
        return guest.result(fields, List.of());
    }
}
