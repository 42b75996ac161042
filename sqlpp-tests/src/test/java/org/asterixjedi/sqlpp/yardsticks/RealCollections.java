package org.asterixjedi.sqlpp.yardsticks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.Yardsticks;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.Outcome;

/** Gets the real collections, and loads each as {@code {"id": line, "doc": ...}} into a dataset of its name. */
final class RealCollections {
    static final String DATAVERSE = "yardsticks";
    static final String INDEX = "by_doc";

    private static final Path CACHE = Path.of(System.getProperty("jedi.collections", "../target/collections"));

    private RealCollections() {}

    static void load(QueryClient client, String name) throws IOException, InterruptedException {
        Path rows = Files.createTempFile("jedi-" + name, ".json");
        try {
            try (BufferedWriter out = Files.newBufferedWriter(rows)) {
                List<String> lines = Files.readAllLines(file(name));
                for (int line = 0; line < lines.size(); line++) {
                    out.write("{\"id\":" + line + ",\"doc\":" + lines.get(line) + "}\n");
                }
            }
            client.execute("""
                    CREATE DATAVERSE %1$s IF NOT EXISTS; USE %1$s;
                    CREATE TYPE Row IF NOT EXISTS AS {id: bigint};
                    CREATE DATASET `%2$s`(Row) PRIMARY KEY id;
                    LOAD DATASET `%2$s` USING localfs (("path" = "nc1://%3$s"), ("format" = "json"));
                    """.formatted(DATAVERSE, name, rows));
        } finally {
            Files.delete(rows);
        }
    }

    static void index(QueryClient client, String name) {
        client.execute("CREATE INDEX %s ON %s.`%s`(doc) TYPE JSIM;".formatted(INDEX, DATAVERSE, name));
    }

    static JsonNode document(String name, int line) throws IOException {
        try (Stream<String> lines = Files.lines(CACHE.resolve(name + ".jsonl"))) {
            return Json.MAPPER.readTree(lines.skip(line).findFirst().orElseThrow());
        }
    }

    static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static Path file(String name) throws IOException, InterruptedException {
        Path file = CACHE.resolve(name + ".jsonl");
        if (!isIntact(file)) {
            String script = Yardsticks.FOLDER.resolve("datasets.py").toString();
            Outcome download = Child.run(new ProcessBuilder("python3", script, CACHE.toString(), name));
            assertThat(download.status()).as("datasets.py: %s", download).isZero();
            assertThat(isIntact(file)).as("%s has its checksum", file).isTrue();
        }
        return file;
    }

    private static boolean isIntact(Path file) throws IOException {
        return Files.exists(file)
                && Files.readAllLines(Yardsticks.FOLDER.resolve("datasets.sha256"))
                        .contains(sha256(Files.readAllBytes(file)) + "  " + file.getFileName());
    }
}
