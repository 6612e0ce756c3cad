package dev.karush.script.internal.guest;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Finds lines of the user's own code, leaving out those of the toolbox and of the standard library. */
public final class Places {
    private final Guest guest;

    /** Python names files freely, so a line is only ever quoted from a script that the host itself has read. */
    private final Map<String, Source> scripts = new ConcurrentHashMap<>();

    /** A line, counted from 1, with its text where that is at hand. */
    record Place(String file, int line, String text) {}

    Places(Guest guest) {
        this.guest = guest;
    }

    public void remember(Source script) {
        scripts.put(nameOf(script), script);
    }

    /** Innermost first. */
    List<Place> of(PolyglotException error) {
        List<Place> places = new ArrayList<>();
        if (error.isSyntaxError()) {
            add(places, error.getSourceLocation());
        }
        if (guest.binding().hasOwnTraceback()) {
            if (error.isGuestException() && !error.isCancelled() && error.getGuestObject() != null) {
                addTraceback(places, error.getGuestObject());
            }
            return places;
        }
        for (PolyglotException.StackFrame frame : error.getPolyglotStackTrace()) {
            add(places, frame.isGuestFrame() ? frame.getSourceLocation() : null);
        }
        return places;
    }

    /** Where the script is now. */
    List<Place> here() {
        if (!guest.binding().hasOwnTraceback()) {
            return of(guest.error(""));
        }
        List<Place> places = new ArrayList<>();
        addTraceback(places, null);
        return places;
    }

    List<Place> ofDefinition(Value function) {
        List<Place> places = new ArrayList<>();
        add(places, function.getSourceLocation());
        return places;
    }

    private void addTraceback(List<Place> places, @Nullable Value exception) {
        try {
            Value frames = guest.helper("frames").execute(exception == null ? guest.none() : exception);
            for (int k = 0; k < frames.getArraySize(); k += 2) {
                String name = frames.getArrayElement(k).asString();
                add(places, name, frames.getArrayElement(k + 1).asInt(), scripts.get(name));
            }
        } catch (PolyglotException | IllegalStateException ignored) {
            // The context has ended or has no memory left, and the cause matters more than its place.
        }
    }

    private static void add(List<Place> places, @Nullable SourceSection section) {
        if (section != null && section.isAvailable() && !section.getSource().isInternal()) {
            add(places, nameOf(section.getSource()), section.getStartLine(), section.getSource());
        }
    }

    private static void add(List<Place> places, String name, int line, @Nullable Source source) {
        if (name.contains(Sources.OWN)
                || name.startsWith("<frozen ")
                || name.equals("<builtin>")
                || name.contains("python-home")) {
            return;
        }
        boolean quotable = source != null && source.hasCharacters() && line >= 1 && line <= source.getLineCount();
        String text =
                quotable ? Objects.requireNonNull(source).getCharacters(line).toString() : "";
        places.add(new Place(fromCurrentFolder(name), line, text.strip()));
    }

    private static String nameOf(Source source) {
        return Objects.requireNonNullElse(source.getPath(), source.getName());
    }

    private static String fromCurrentFolder(String name) {
        try {
            Path file = Path.of(name);
            Path current = Path.of("").toAbsolutePath();
            return file.startsWith(current) ? current.relativize(file).toString() : name;
        } catch (InvalidPathException notAFile) {
            return name;
        }
    }
}
