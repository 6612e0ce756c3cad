package dev.karush.script.internal.guest;

import dev.karush.script.Language;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** Loads the toolbox's JavaScript or Python layer into a context. The layer sees proxies only, never a Java object. */
public final class Installation {

    /** The functions that scripts call. */
    public interface Functions {
        List<String> names();

        /** The keywords are null in JavaScript. */
        Object call(Guest guest, String name, Value positional, Value keywords);
    }

    private Installation() {}

    public static Guest install(Context context, Language language, Functions functions, LongSupplier bytesPrinted) {
        var installed = new AtomicReference<@Nullable Guest>();
        ProxyExecutable call = values ->
                functions.call(Objects.requireNonNull(installed.get()), values[0].asString(), values[1], values[2]);
        ProxyExecutable source = values -> Sources.ownText(language, values[0].asString());
        var cache = new BytecodeCache();
        ProxyExecutable kept = values -> cache.find(values[0].asString());
        ProxyExecutable keep =
                values -> installed.get() == null && cache.keep(values[0].asString(), values[1].asString());
        ProxyObject host = ProxyObject.fromMap(Map.of(
                "kept",
                kept,
                "keep",
                keep,
                "functions",
                String.join(" ", functions.names()),
                "operations",
                Operations.names(),
                "call",
                call,
                "source",
                source));
        Guest guest = Binding.of(language).load(context, host, bytesPrinted);
        installed.set(guest);
        return guest;
    }
}
