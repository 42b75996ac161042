package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What comes before, beside and after CREATE INDEX. */
class BuildTest extends WithDocuments {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final String CREATE = "CREATE INDEX by_row ON Docs(*) TYPE JSIM;";

    @ParameterizedTest
    @CsvSource({"(*) TYPE JSIM, late.jsim", "(version: bigint), late"})
    void anIndexThatIsCreatedAfterUnflushedWritesMerges(String definition, String directory) throws Exception {
        upsert(1, 40, 1);
        documents.run("CREATE INDEX late ON Docs" + definition + ";");
        for (int version = 2; version <= 8; version++) {
            upsert(1, 40, version);
            internals.flush();
        }

        assertThat(internals.components(directory)).isLessThanOrEqualTo(5);
    }

    @Test
    void aFeedIsRefusedDuringABuildAndKeepsTheIndexAfterIt(@TempDir Path folder) throws Exception {
        connectFeed("Docs", recordsFile(folder, 103));
        SharedCluster.log().expect("Cannot start a feed into storage.Docs");

        duringABuild(() -> assertThatThrownBy(this::runFeed)
                .hasMessageContaining(
                        "Cannot start a feed into storage.Docs while the JSIM index by_row is being built"));
        runFeed();

        assertThat(documents.check("Docs", "by_row")).containsExactly(103L, 0L, 0L);
    }

    @Test
    void aFeedIsRefusedDuringTheBuildOfABTreeToo(@TempDir Path folder) throws Exception {
        connectFeed("Docs", recordsFile(folder, 103));
        SharedCluster.log().expect("Cannot start a feed into storage.Docs");

        during(
                "CREATE INDEX by_version ON Docs(version: bigint);",
                () -> assertThatThrownBy(this::runFeed)
                        .hasMessageContaining("Cannot start a feed into storage.Docs while an index is being built"));
        runFeed();

        assertThat(entries("by_version")).hasSize(103);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE INDEX by_row IF NOT EXISTS ON Docs(*) TYPE JSIM;",
                "COMPACT DATASET Docs;",
                "DELETE FROM Docs WHERE id < 9;",
                "DROP INDEX Docs.by_doc;"
            })
    void aStatementWaitsForTheBuild(String statement) throws Exception {
        List<CompletableFuture<QueryResult>> waiting = new ArrayList<>();
        duringABuild(() -> waiting.add(startAndSeeWaiting(statement)));
        waiting.get(0).join();

        documents.assertInStep("Docs", "by_row");
    }

    @Test
    void queriesAndOtherBuildsGoOn() throws Exception {
        duringABuild(() -> {
            documents.run(
                    "CREATE INDEX by_tags ON Docs(doc.tags) TYPE JSIM; CREATE INDEX by_version ON Docs(version: int);");
            assertThat(documents.indexes("Docs")).containsExactlyInAnyOrder("by_doc", "by_tags");
            documents.assertLookupEqualsScan("Docs", documents.document(7, 2), 3);
        });

        documents.assertInStep("Docs", "by_row");
        documents.assertInStep("Docs", "by_tags");
    }

    @Test
    void aBuildCanBeWatched() throws Exception {
        String builds = "SELECT VALUE b FROM jsim_builds() b WHERE b.`index` = 'by_row' ORDER BY b.progress;";
        int partitions = internals.partitions("Docs").size();
        duringABuild(() -> {
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(documents.run(builds).rows())
                            .filteredOn(row -> row.get("progress").asDouble() == 1)
                            .hasSize(partitions - 1));
            List<JsonNode> rows = documents.run(builds).rows();
            assertThat(rows)
                    .map(row -> row.get("partition").asInt())
                    .doesNotHaveDuplicates()
                    .hasSize(partitions);
            assertThat(rows)
                    .allMatch(row -> row.get("dataverse").asText().equals("storage")
                            && row.get("dataset").asText().equals("Docs"));
            assertThat(rows.get(0).get("progress").asDouble()).isBetween(0.0, 0.5);
            assertThat(rows.stream()
                            .mapToLong(row -> row.get("documents").asLong())
                            .sum())
                    .isBetween(1L, 99L);
        });
        await().atMost(PATIENCE).until(() -> documents.run(builds).rows().isEmpty());
    }

    /** A record that both wrote would keep the entries of the version that lost. */
    @Test
    void aLoadKeepsOtherWritersOut(@TempDir Path folder) throws Exception {
        Path file = recordsFile(folder, 100);
        connectFeed("Docs", file);
        SharedCluster.log().expect("Cannot start a feed into storage.Docs");
        documents.count("Docs");
        CompletableFuture<QueryResult> load;
        CompletableFuture<QueryResult> upsert;
        try (Internals.Pause pause =
                Internals.pauseOnce(internals.partitions("Docs").get(0))) {
            load = start(Documents.load("Docs", file));
            await().atMost(PATIENCE)
                    .until(() -> load.isDone() || pause.reached().isDone());
            assertThatThrownBy(this::runFeed).hasMessageContaining("while it is being loaded");
            upsert = startAndSeeWaiting("UPSERT INTO Docs " + Documents.generate(1, 100, 2) + ";");
        }
        load.join();
        upsert.join();

        assertThat(documents.check("Docs", "by_doc")).containsExactly(100L, 0L, 0L);
    }

    private void duringABuild(Runnable work) throws Exception {
        during(CREATE, work);
    }

    /** Holds a build in its scan, where it compares the keys of two components. */
    private void during(String createIndex, Runnable work) throws Exception {
        for (int version = 1; version <= 2; version++) {
            upsert(1, 100, version);
            internals.flush();
        }
        CompletableFuture<QueryResult> build;
        try (Internals.Pause pause =
                Internals.pauseOnce(internals.partitions("Docs").get(0))) {
            build = start(createIndex);
            await().atMost(PATIENCE)
                    .until(() -> build.isDone() || pause.reached().isDone());
            assertThat(build).isNotDone();
            work.run();
        }
        build.join();
    }

    private CompletableFuture<QueryResult> startAndSeeWaiting(String statement) {
        CompletableFuture<QueryResult> running = start(statement);
        await().atMost(PATIENCE).until(() -> running.isDone() || Internals.isAThreadIn("metadata.lock."));
        assertThat(running).as(statement).isNotDone();
        return running;
    }

    private CompletableFuture<QueryResult> start(String statement) {
        return CompletableFuture.supplyAsync(() -> documents.run(statement), task -> new Thread(task).start());
    }
}
