package dev.karush.script.internal.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.api.KarushException;
import dev.karush.formats.FormatException;
import dev.karush.formats.TextFiles;
import dev.karush.script.Language;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.graalvm.polyglot.Source;

/** Makes GraalVM's sources from users' scripts and from the toolbox's own. */
public final class Sources {
    /** Starts the names of the toolbox's own sources, which no message shows. */
    static final String OWN = "<karush>/";

    private Sources() {}

    /** A script file in any common encoding, under the name that the user gave it. */
    public static Source script(Language language, Path file) {
        String text;
        try {
            text = TextFiles.read(file);
        } catch (FormatException e) {
            throw new KarushException(Objects.requireNonNull(e.getMessage()), e);
        }
        return Source.newBuilder(
                        language.id(), file.toAbsolutePath().normalize().toFile())
                .content(text)
                .name(file.toString())
                .cached(false)
                .mimeType(Binding.of(language).mimeType(file))
                .buildLiteral();
    }

    public static boolean isModule(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".mjs");
    }

    public static Source text(Language language, String code, String name) {
        String text = code.startsWith("\uFEFF") ? code.substring(1) : code;
        return Source.newBuilder(language.id(), text, name).buildLiteral();
    }

    static Source own(Language language, String name) {
        return Source.newBuilder(language.id(), ownText(language, name), OWN + name)
                .buildLiteral();
    }

    static String ownText(Language language, String name) {
        String path = "/dev/karush/script/internal/" + language.id() + "/" + name;
        try (InputStream stream = Objects.requireNonNull(Sources.class.getResourceAsStream(path), path)) {
            return new String(stream.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
