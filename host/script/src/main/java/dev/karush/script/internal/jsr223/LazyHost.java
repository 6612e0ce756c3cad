package dev.karush.script.internal.jsr223;

import dev.karush.Karush;
import dev.karush.api.KarushException;
import dev.karush.script.Permission;
import dev.karush.script.internal.guest.Binding;
import dev.karush.script.internal.host.ScriptHost;
import dev.karush.script.internal.host.Settings;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;

/** An engine's context, which starts with the first script so that bindings can still carry its settings. */
final class LazyHost {
    private static final String GRANT = "karush.grant";
    private static final String TIME_LIMIT = "karush.timeLimit";

    private final EngineFactory factory;
    private final ContextStreams streams = new ContextStreams();
    private final Map<String, @Nullable Object> settings = new HashMap<>();
    private @Nullable ScriptHost host;
    private boolean closed;

    LazyHost(EngineFactory factory) {
        this.factory = factory;
    }

    ContextStreams streams() {
        return streams;
    }

    /** Null before the first script, and once the engine is closed. */
    synchronized @Nullable ScriptHost ifRunning() {
        return host;
    }

    synchronized ScriptHost get(ScriptContext scope) {
        if (closed) {
            throw new KarushException("The engine is closed. Get a new one.");
        }
        if (host == null) {
            host = start(permissions(scope.getAttribute(GRANT)), timeLimit(scope.getAttribute(TIME_LIMIT)));
        }
        for (String name : List.of(GRANT, TIME_LIMIT)) {
            Object given = scope.getAttribute(name);
            if (!settings.containsKey(name)) {
                settings.put(name, given);
            } else if (given != null && !given.equals(settings.get(name))) {
                throw new KarushException(name + " cannot change once a script has run. Set it on a new engine.");
            }
        }
        return host;
    }

    synchronized void close() {
        ScriptHost running = host;
        closed = true;
        host = null;
        if (running != null) {
            running.close();
        }
    }

    private ScriptHost start(Set<Permission> granted, @Nullable Duration timeLimit) {
        // The contexts of one GraalVM engine must agree on their access to Java.
        boolean ownEngine = granted.contains(Permission.HOST_CLASSES)
                || !Binding.of(factory.language()).sharesEngine();
        return new ScriptHost(new Settings(
                factory.language(),
                new Karush(),
                streams.in(),
                streams.out(),
                streams.err(),
                granted,
                null,
                timeLimit,
                ownEngine ? null : factory.sharedEngine(),
                null));
    }

    private static Set<Permission> permissions(@Nullable Object given) {
        Set<Permission> granted = EnumSet.noneOf(Permission.class);
        if (given == null) {
            return granted;
        }
        Collection<?> items = given instanceof Collection<?> collection
                ? collection
                : given instanceof Object[] array ? Arrays.asList(array) : List.of(given);
        for (Object item : items) {
            if (!(item instanceof Permission permission)) {
                throw new KarushException(
                        GRANT + " must be one or several of " + Permission.class.getName() + ", not '" + item + "'.");
            }
            granted.add(permission);
        }
        return granted;
    }

    private static @Nullable Duration timeLimit(@Nullable Object given) {
        if (given == null || (given instanceof Duration limit && limit.compareTo(Duration.ZERO) > 0)) {
            return (Duration) given;
        }
        throw new KarushException(TIME_LIMIT + " must be a Duration above zero, not '" + given + "'.");
    }
}
