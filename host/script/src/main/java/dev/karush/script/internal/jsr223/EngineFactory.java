package dev.karush.script.internal.jsr223;

import dev.karush.script.Language;
import dev.karush.script.internal.guest.Binding;
import dev.karush.script.internal.host.Contexts;
import java.util.List;
import java.util.Objects;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.graalvm.polyglot.Engine;
import org.jspecify.annotations.Nullable;

/** A JSR-223 factory. Every {@code ScriptEngineManager} makes one, so it loads nothing of GraalVM until a script runs. */
public abstract class EngineFactory implements ScriptEngineFactory {
    private final Language language;
    private final String languageName;
    private final String languageVersion;
    private @Nullable Engine shared;

    /** {@code karush-js}. */
    public static final class JavaScript extends EngineFactory {
        public JavaScript() {
            super(Language.JAVASCRIPT, "JavaScript", "ECMAScript 2025");
        }
    }

    /** {@code karush-python}. */
    public static final class Python extends EngineFactory {
        public Python() {
            super(Language.PYTHON, "Python", "3.12");
        }
    }

    private EngineFactory(Language language, String languageName, String languageVersion) {
        this.language = language;
        this.languageName = languageName;
        this.languageVersion = languageVersion;
    }

    Language language() {
        return language;
    }

    /** Holds the parsed code that this factory's engines share. GraalVM closes it once it is unreachable. */
    synchronized Engine sharedEngine() {
        if (shared == null) {
            shared = Contexts.newEngine();
        }
        return shared;
    }

    @Override
    public ScriptEngine getScriptEngine() {
        return new ToolboxEngine(this);
    }

    @Override
    public String getEngineName() {
        return "Karush " + languageName;
    }

    @Override
    public String getEngineVersion() {
        return Objects.requireNonNullElse(EngineFactory.class.getPackage().getImplementationVersion(), "unreleased");
    }

    /** None, so that an application that asks for plain JavaScript or Python keeps the engine it had. */
    @Override
    public List<String> getExtensions() {
        return List.of();
    }

    @Override
    public List<String> getMimeTypes() {
        return List.of();
    }

    @Override
    public List<String> getNames() {
        return List.of("karush-" + language.id());
    }

    @Override
    public String getLanguageName() {
        return languageName;
    }

    @Override
    public String getLanguageVersion() {
        return languageVersion;
    }

    @Override
    public @Nullable Object getParameter(String key) {
        return switch (key) {
            case ScriptEngine.ENGINE -> getEngineName();
            case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
            case ScriptEngine.NAME -> getNames().get(0);
            case ScriptEngine.LANGUAGE -> getLanguageName();
            case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
            case "THREADING" -> "MULTITHREADED";
            default -> null;
        };
    }

    @Override
    public String getMethodCallSyntax(String object, String method, String... arguments) {
        return object + "." + method + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    public String getOutputStatement(String text) {
        var statement = new StringBuilder(Binding.of(language).printFunction() + "(\"");
        text.codePoints().forEach(c -> {
            boolean special = c < ' ' || c == '"' || c == '\\';
            statement.append(special ? String.format("\\x%02x", c) : Character.toString(c));
        });
        return statement.append("\")").toString();
    }

    @Override
    public String getProgram(String... statements) {
        return String.join(Binding.of(language).statementSeparator(), statements);
    }
}
