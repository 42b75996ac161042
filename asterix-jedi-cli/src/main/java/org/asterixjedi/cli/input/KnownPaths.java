package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.asterixjedi.internal.tree.PathSteps;

/** Finds the member that a mistyped path was meant to name. */
public final class KnownPaths {
    private KnownPaths() {}

    /** The step of a path that names this key. */
    public static String step(String key) {
        return "/" + PathSteps.escaped(key);
    }

    /** A path in the documents that has the same letters and digits: /Phone~1Mobile for /phone/mobile. */
    public static Optional<String> meantBy(String path, List<Document> documents) {
        String wanted = letters(path);
        for (Document document : documents) {
            try (JsonParser parser = document.parser()) {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    String known = token == JsonToken.FIELD_NAME ? pathOf(parser.getParsingContext()) : path;
                    if (!known.equals(path) && letters(known).equals(wanted)) {
                        return Optional.of(known);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return Optional.empty();
    }

    /** Where a parser stands, as a path that passes through arrays. */
    public static String pathOf(JsonStreamContext context) {
        return context.inRoot()
                ? ""
                : pathOf(context.getParent()) + (context.inObject() ? step(context.getCurrentName()) : "");
    }

    private static String letters(String path) {
        return path.toLowerCase(Locale.ROOT).replaceAll("~[01]|[^\\p{L}\\p{N}*]", "");
    }
}
