package dev.karush.script.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.Karush;
import dev.karush.api.KarushException;
import dev.karush.script.Language;
import dev.karush.script.Permission;
import dev.karush.script.internal.guest.Binding;
import dev.karush.script.internal.guest.Guest;
import dev.karush.script.internal.guest.Installation;
import dev.karush.script.internal.guest.Sources;
import dev.karush.script.internal.toolbox.DataFiles;
import dev.karush.script.internal.toolbox.ScriptFunctions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** A context with the toolbox in it. Whatever touches its values runs inside {@link #enter}. */
public final class ScriptHost implements AutoCloseable {
    private final Settings settings;
    private final Engine engine;
    private final Context context;
    private final Supervisor supervisor;
    private final Guest guest;
    private final Variables variables;
    private final PrintWriter err;
    private final DataFiles dataFiles;
    private final WorkerContexts workers;
    private final List<Value> moduleExports = new ArrayList<>();

    public ScriptHost(Settings settings) {
        this(settings, List.of());
    }

    /** For a worker of {@code loadFunction}, with the files whose loading led to it. */
    ScriptHost(Settings settings, List<Path> beingLoaded) {
        this.settings = settings;
        Language language = settings.language();
        Engine shared = Binding.of(language).sharesEngine() ? settings.engine() : null;
        engine = shared != null ? shared : Contexts.newEngine(language.id());
        if (!engine.getLanguages().containsKey(language.id())) {
            closeOwnEngine();
            throw new KarushException("GraalVM's language '" + language.id() + "' is not on the class path. Add"
                    + " org.graalvm.polyglot:" + language.id() + "-community.");
        }
        var printed = new AtomicLong();
        Context.Builder builder = Contexts.builder(language, settings.granted());
        if (settings.workingFolder() != null && settings.granted().contains(Permission.FILES)) {
            builder.currentWorkingDirectory(settings.workingFolder());
        }
        context = builder.engine(engine)
                .in(settings.in())
                .out(new CountingStream(settings.out(), printed))
                .err(new CountingStream(settings.err(), printed))
                .build();
        var out = new PrintWriter(settings.out(), true, UTF_8);
        err = new PrintWriter(settings.err(), true, UTF_8);
        Karush karush = settings.karush()
                .withDisplay(out::println)
                .withWarnings(this::warn)
                .withStopSignal(this::shouldStopSolves);
        dataFiles = new DataFiles(settings.granted().contains(Permission.FILES) ? Path.of("") : null, this::warn);
        workers = new WorkerContexts(settings.forWorker(engine), beingLoaded);
        var functions = new ScriptFunctions(karush, dataFiles, workers, settings.report());
        guest = Installation.install(context, language, functions, printed::get);
        supervisor = new Supervisor(context, guest, settings.timeLimit(), functions::isSolving, workers::cancel);
        guest.binding().completeOwn(context, guest, settings.granted());
        variables = new Variables(context.getBindings(language.id()));
    }

    public Guest guest() {
        return guest;
    }

    public <T> T enter(Supplier<T> action) {
        return supervisor.run(action);
    }

    public Value eval(Source source) {
        return context.eval(source);
    }

    public Value parse(Source source) {
        return context.parse(source);
    }

    public Variables variables() {
        return variables;
    }

    /** False once it is closed, or was ended by force. */
    public boolean isOpen() {
        return supervisor.isOpen();
    }

    /** Returns the status that the script gave to {@code exit}, or else 0. */
    public int runProgram(Path file, List<String> arguments) {
        return enter(() -> {
            try {
                evalFile(file, arguments, true);
                return 0;
            } catch (PolyglotException error) {
                if (!error.isExit()) {
                    throw error;
                }
                // Python's SystemExit arrives as such only if its code is a message.
                Value exit = error.getGuestObject();
                Value code = exit != null && exit.hasMember("code") ? exit.getMember("code") : null;
                if (code != null && !code.isNumber() && !code.isNull()) {
                    err.println(code.isString() ? code.asString() : code);
                    return 1;
                }
                return error.getExitStatus();
            }
        });
    }

    /** Runs a file for what it defines. */
    public void load(Path file) {
        enter(() -> evalFile(file, List.of(), false));
    }

    /** Runs a file as the main script, with its folder as the place for imports and data files. */
    private Value evalFile(Path file, List<String> arguments, boolean isProgram) {
        if (Language.of(file) != settings.language()) {
            throw new KarushException(file + " is not in this interpreter's language, " + settings.language() + ".");
        }
        Source source = Sources.script(settings.language(), file);
        Path absolute = file.toAbsolutePath().normalize();
        Path folder = absolute.resolveSibling("");
        boolean files = settings.granted().contains(Permission.FILES);
        guest.helper("enterScript")
                .executeVoid(
                        absolute.toString(),
                        files ? folder.toString() : guest.none(),
                        guest.list(arguments.toArray()),
                        isProgram);
        dataFiles.moveTo(file.resolveSibling(""));
        guest.places().remember(source);
        Value result = context.eval(source);
        if (Sources.isModule(file)) {
            moduleExports.add(0, result);
        }
        return result;
    }

    /** A global, or an export of a module that was loaded; the latest module wins. */
    public @Nullable Value find(String name) {
        for (Value exports : moduleExports) {
            if (exports.hasMember(name)) {
                return exports.getMember(name);
            }
        }
        return variables.get(name);
    }

    /** The names that {@link #find} knows. */
    public Set<String> names() {
        Set<String> names = variables.names();
        moduleExports.forEach(exports -> names.addAll(exports.getMemberKeys()));
        return names;
    }

    public void stop() {
        supervisor.stop();
    }

    public void cancel() {
        supervisor.cancel();
    }

    @Override
    public void close() {
        try {
            workers.close();
            supervisor.close();
        } finally {
            closeOwnEngine();
        }
    }

    private boolean shouldStopSolves() {
        return supervisor.shouldStopSolves();
    }

    private void closeOwnEngine() {
        if (engine != settings.engine()) {
            engine.close();
        }
    }

    private void warn(String warning) {
        err.println("karush: warning: " + warning);
    }
}
