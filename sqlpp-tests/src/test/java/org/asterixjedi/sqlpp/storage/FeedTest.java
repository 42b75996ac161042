package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Feeds that read a local file. */
class FeedTest extends WithDocuments {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFeedKeepsTheIndexAndSkipsARecordPastALimit(boolean inserts, @TempDir Path folder) throws IOException {
        SharedCluster.log().expect("cannot hold a record", "duplicate keys");
        documents.run("CREATE INDEX near ON Docs(doc) TYPE JSIM WITH {'max_distance': 2};");
        String tooDeep = "{\"id\": 0, \"doc\": " + "[".repeat(1001) + "]".repeat(1001) + "}";
        Path file = recordsFile(
                folder, 500, "{\"id\": 7, \"doc\": \"again\"}", tooDeep, "{\"id\": 501, \"doc\": \"last\"}");
        feed("Docs", file, Map.of("type-name", "Row", "format", "adm", "insert-feed", String.valueOf(inserts)));
        assertThat(documents.check("Docs", "by_doc")).containsExactly(501L, 0L, 0L);
        assertThat(documents.check("Docs", "near")).containsExactly(501L, 0L, 0L);
        assertThat(documents.assertLookupEqualsScan("Docs", TextNode.valueOf("again"), 0))
                .hasSize(inserts ? 0 : 1);
    }

    @Test
    void aFeedWithMetaRecordsKeepsTheIndex(@TempDir Path folder) throws IOException {
        documents.run("""
                CREATE TYPE Body AS {};
                CREATE TYPE Envelope AS {code: string, serial: int32};
                CREATE DATASET Changes(Body) WITH META(Envelope) PRIMARY KEY meta().code;
                CREATE INDEX by_doc ON Changes(doc) TYPE JSIM;""");
        Path file = Files.write(
                folder.resolve("changes.csv"),
                IntStream.range(0, 300)
                        .mapToObj(serial -> "k%d,%d,\"{\"\"doc\"\": [%d]}\""
                                .formatted(Math.min(serial % 100 + serial / 299, 100), serial, serial))
                        .toList());
        feed(
                "Changes",
                file,
                Map.ofEntries(
                        Map.entry("type-name", "Body"),
                        Map.entry("meta-type-name", "Envelope"),
                        Map.entry("parser", "record-with-metadata"),
                        Map.entry("format", "csv"),
                        Map.entry("delimiter", ","),
                        Map.entry("record-format", "adm"),
                        Map.entry("record-index", "2"),
                        Map.entry("key-indexes", "0"),
                        Map.entry("key-indicators", "1"),
                        Map.entry("change-feed", "true"),
                        Map.entry("header", "false")));
        documents.run("CREATE INDEX built ON Changes(doc) TYPE JSIM;");
        assertThat(documents.check("Changes", "by_doc")).containsExactly(101L, 0L, 0L);
        assertThat(documents.check("Changes", "built")).containsExactly(101L, 0L, 0L);
    }

    @Test
    void noIndexIsCreatedUnderARunningFeed(@TempDir Path folder) throws IOException {
        ObjectNode options = source(recordsFile(folder, 1), Map.of("type-name", "Row", "format", "adm"));
        documents.run("CREATE FEED Source WITH " + options + ";");
        // The feed runs for as long as it sleeps. On a slow machine that may take another attempt.
        await().atMost(Duration.ofMinutes(5)).untilAsserted(() -> {
            documents.run("CONNECT FEED Source TO DATASET Docs WHERE sleep(Source.id, 1000) > 0; START FEED Source;");
            Throwable refusal = catchThrowable(() -> documents.run("CREATE INDEX late ON Docs(*) TYPE JSIM;"));
            await().atMost(Duration.ofMinutes(3)).until(() -> disconnects("Docs"));
            documents.run("DROP INDEX Docs.late IF EXISTS;");
            assertThat(refusal).hasMessageContaining("the feed Source is writing to it");
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WHERE NOT EXISTS (SELECT VALUE 1 FROM Other o WHERE o.id = Source.id)",
                "APPLY FUNCTION counting"
            })
    void aFeedThatReadsADatasetIsRefused(String clause, @TempDir Path folder) throws IOException {
        SharedCluster.log().expect("A feed cannot read a dataset");
        documents.run(
                """
                CREATE DATASET Other(Row) PRIMARY KEY id;
                CREATE FUNCTION counting(r) { {"id": r.id, "doc": (SELECT VALUE COUNT(*) FROM Other o)} };
                CREATE FEED Source WITH %s;
                CONNECT FEED Source TO DATASET Docs %s;""".formatted(source(recordsFile(folder, 1), Map.of("type-name", "Row", "format", "adm")), clause));
        assertThatThrownBy(() -> documents.run("START FEED Source;"))
                .hasMessageContainingAll("A feed cannot read a dataset", "reads Other", "INSERT INTO");
        assertThat(disconnects("Docs")).isTrue();
    }

    private static ObjectNode source(Path file, Map<String, String> parsing) {
        ObjectNode options = Json.MAPPER.valueToTree(parsing);
        return options.put("adapter-name", "localfs").put("path", "nc1://" + file);
    }

    private void feed(String dataset, Path file, Map<String, String> parsing) {
        documents.run("CREATE FEED Source WITH %s; CONNECT FEED Source TO DATASET %s; START FEED Source;"
                .formatted(source(file, parsing), dataset));
        // The feed stops by itself at the end of its file.
        await().atMost(Duration.ofMinutes(3)).until(() -> disconnects(dataset));
    }

    /** Only a feed that has stopped can be disconnected. */
    private boolean disconnects(String dataset) {
        return catchThrowable(() -> documents.run("DISCONNECT FEED Source FROM DATASET " + dataset + ";")) == null;
    }
}
