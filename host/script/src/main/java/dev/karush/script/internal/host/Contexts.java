package dev.karush.script.internal.host;

import dev.karush.script.Language;
import dev.karush.script.Permission;
import dev.karush.script.internal.guest.Binding;
import java.io.OutputStream;
import java.util.Set;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.EnvironmentAccess;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.io.IOAccess;

/** The settings of GraalVM's engines and contexts. */
public final class Contexts {
    private Contexts() {}

    /** An engine that keeps its warnings and logs to itself. */
    public static Engine newEngine(String... languages) {
        return Engine.newBuilder(languages)
                .allowExperimentalOptions(true)
                .option("engine.WarnInterpreterOnly", "false")
                .logHandler(OutputStream.nullOutputStream())
                .build();
    }

    public static Context.Builder builder(Language language, Set<Permission> granted) {
        boolean hostClasses = granted.contains(Permission.HOST_CLASSES);
        Context.Builder builder = Context.newBuilder(language.id())
                .allowExperimentalOptions(true)
                .allowIO(IOAccess.newBuilder()
                        .allowHostFileAccess(granted.contains(Permission.FILES))
                        .allowHostSocketAccess(granted.contains(Permission.SOCKETS))
                        .build())
                .allowEnvironmentAccess(
                        granted.contains(Permission.ENVIRONMENT) ? EnvironmentAccess.INHERIT : EnvironmentAccess.NONE)
                .allowCreateThread(granted.contains(Permission.THREADS))
                .allowCreateProcess(granted.contains(Permission.PROCESSES))
                .allowNativeAccess(granted.contains(Permission.NATIVE_CODE))
                .allowHostAccess(hostClasses ? HostAccess.ALL : HostAccess.EXPLICIT)
                .allowHostClassLookup(hostClasses ? name -> true : null);
        return Binding.of(language).configure(builder, granted);
    }
}
