package dev.karush.script.internal.guest;

import dev.karush.script.Language;
import dev.karush.script.Permission;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.LongSupplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** Python on GraalPy. */
record PythonBinding() implements Binding {
    /** Compiles in a namespace of its own, to leave the script's untouched. */
    private static final String LOADER =
            "lambda text, file, name: exec(compile(text, file, 'exec'), scope := {}) or scope[name]";

    @Override
    public Context.Builder configure(Context.Builder builder, Set<Permission> granted) {
        // Unbuffered, so that what a script prints keeps its order among the solver's lines.
        return builder.option("python.UnbufferedIO", "true")
                .option("python.StandardStreamEncoding", "utf-8")
                .option("python.WarnExperimentalFeatures", "false")
                .option("python.WithJavaStacktrace", "0")
                .option("python.DontWriteBytecodeFlag", String.valueOf(!granted.contains(Permission.FILES)));
    }

    @Override
    public boolean sharesEngine() {
        return true;
    }

    @Override
    public @Nullable String mimeType(Path script) {
        return null;
    }

    @Override
    public Guest load(Context context, ProxyObject host, LongSupplier bytesPrinted) {
        Value bridge = function(context, "boot").execute(host);
        return new Guest(this, bytesPrinted, bridge::getHashValue, new Tracer(bridge::getHashValue));
    }

    /** Also denies what GraalPy would allow although the context does not. */
    @Override
    public void completeOwn(Context context, Guest guest, Set<Permission> granted) {
        guest.helper("defineExit").executeVoid();
        boolean processes = granted.contains(Permission.PROCESSES);
        boolean nativeCode = granted.contains(Permission.NATIVE_CODE);
        if (!processes || !nativeCode) {
            function(context, "confine").executeVoid(processes, nativeCode);
        }
    }

    /** Loads a file, and returns its function of the same name. */
    private static Value function(Context context, String name) {
        Value load = context.eval(Sources.text(Language.PYTHON, LOADER, Sources.OWN + "load"));
        return load.execute(Sources.ownText(Language.PYTHON, name + ".py"), Sources.OWN + name + ".py", name);
    }

    @Override
    public String nameMember() {
        return "__name__";
    }

    /** GraalVM's frames give only the first line of a Python function. */
    @Override
    public boolean hasOwnTraceback() {
        return true;
    }

    @Override
    public boolean objectsAreRecords() {
        return false;
    }

    @Override
    public boolean booleansCopyAsNumbers() {
        return true;
    }

    @Override
    public boolean readsMissingEntries() {
        return false;
    }

    @Override
    public String printFunction() {
        return "print";
    }

    @Override
    public String statementSeparator() {
        return "\n";
    }
}
