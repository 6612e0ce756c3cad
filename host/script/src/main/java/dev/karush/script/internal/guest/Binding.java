package dev.karush.script.internal.guest;

import dev.karush.script.Language;
import dev.karush.script.Permission;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.LongSupplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** All that differs between the script languages. No other class asks which language it serves. */
public sealed interface Binding permits JavaScriptBinding, PythonBinding {
    static Binding of(Language language) {
        return switch (language) {
            case JAVASCRIPT -> new JavaScriptBinding();
            case PYTHON -> new PythonBinding();
        };
    }

    /** Sets the language's own options, and returns the builder. */
    Context.Builder configure(Context.Builder builder, Set<Permission> granted);

    /** Whether several contexts may share one engine, and with it their parsed code. */
    boolean sharesEngine();

    /** The MIME type of a script file, if the language has more than one. */
    @Nullable
    String mimeType(Path script);

    /** Loads the toolbox's layer into a context. */
    Guest load(Context context, ProxyObject host, LongSupplier bytesPrinted);

    /** Completes a context that Karush has made itself. An application's own context is left as it is. */
    void completeOwn(Context context, Guest guest, Set<Permission> granted);

    /** The member that holds a function's name. */
    String nameMember();

    /** Whether lines come from the layer's own traceback, and not from GraalVM's stack frames. */
    boolean hasOwnTraceback();

    /** Whether the members of a plain object count as the fields of a record. */
    boolean objectsAreRecords();

    /** Whether booleans pass a bulk copy of numbers as 0 and 1. */
    boolean booleansCopyAsNumbers();

    /** Whether reading past the end of an array gives a value, and no error. */
    boolean readsMissingEntries();

    /** The function that prints a line. */
    String printFunction();

    String statementSeparator();
}
