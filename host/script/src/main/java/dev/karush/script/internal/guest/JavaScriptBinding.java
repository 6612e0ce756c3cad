package dev.karush.script.internal.guest;

import dev.karush.script.Language;
import dev.karush.script.Permission;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.LongSupplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyObject;

/** JavaScript on GraalJS. */
record JavaScriptBinding() implements Binding {
    @Override
    public Context.Builder configure(Context.Builder builder, Set<Permission> granted) {
        return builder.option("js.operator-overloading", "true")
                .option("js.esm-eval-returns-exports", "true")
                .option("js.unhandled-rejections", "throw")
                .option("js.shell", "true")
                .option("js.shebang", "true")
                .option("js.performance", "true")
                .option("js.timer-resolution", "1000")
                .option("js.stack-trace-limit", "32")
                .option("js.charset", "UTF-8");
    }

    /** GraalJS keeps one context's overloaded operators in the code that it shares with the next, which spoils traces. */
    @Override
    public boolean sharesEngine() {
        return false;
    }

    @Override
    public String mimeType(Path script) {
        return Sources.isModule(script) ? "application/javascript+module" : "application/javascript";
    }

    @Override
    public Guest load(Context context, ProxyObject host, LongSupplier bytesPrinted) {
        Value tracing = null;
        Tracer tracer = null;
        if (context.getBindings("js").hasMember("Operators")) {
            tracing = own(context, "tracing.js").execute(host);
            own(context, "math.js").executeVoid(tracing);
            tracer = new Tracer(tracing::getMember);
        }
        Value bridge = own(context, "bridge.js").execute(host, tracing);
        return new Guest(this, bytesPrinted, bridge::getMember, tracer);
    }

    @Override
    public void completeOwn(Context context, Guest guest, Set<Permission> granted) {
        guest.helper("defineExit").executeVoid();
        own(context, "console.js").executeVoid(guest.helper("plain"), guest.helper("isTraced"));
    }

    private static Value own(Context context, String name) {
        return context.eval(Sources.own(Language.JAVASCRIPT, name));
    }

    @Override
    public String nameMember() {
        return "name";
    }

    @Override
    public boolean hasOwnTraceback() {
        return false;
    }

    @Override
    public boolean objectsAreRecords() {
        return true;
    }

    @Override
    public boolean booleansCopyAsNumbers() {
        return false;
    }

    @Override
    public boolean readsMissingEntries() {
        return true;
    }

    @Override
    public String printFunction() {
        return "console.log";
    }

    @Override
    public String statementSeparator() {
        return ";\n";
    }
}
