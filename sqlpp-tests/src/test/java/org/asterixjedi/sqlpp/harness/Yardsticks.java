package org.asterixjedi.sqlpp.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.asterixjedi.cli.client.Json;

/** The expected values in the {@code yardsticks} folder. */
public final class Yardsticks {
    public static final Path FOLDER = Path.of("..", "yardsticks");

    private Yardsticks() {}

    /** The objects of one of its JSON Lines files. */
    public static List<JsonNode> read(String name) {
        return read(FOLDER.resolve(name));
    }

    /** The pairs that the Java API is tested on. */
    public static List<JsonNode> pairs() {
        return read(Path.of("../asterix-jedi-core/src/test/resources/yardsticks/pairs.jsonl"));
    }

    private static List<JsonNode> read(Path file) {
        try {
            return Json.MAPPER
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(file.toFile())
                    .readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
