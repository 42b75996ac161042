package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.impls.LSMComponentId;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.index.storage.NewComponent;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Statements that fail or are cancelled half-way. */
class FailedStatementTest extends WithDocuments {
    @Test
    void anInsertThatMeetsADuplicateKeyKeepsTheEntriesOfItsOtherRecords() {
        upsert(2500, 2500, 1);
        String insert = "INSERT INTO Docs " + Documents.generate(1, 3000, 2) + ";";
        assertThatThrownBy(() -> documents.run(insert)).hasMessageContaining("duplicate keys");
        assertThat(documents.count("Docs")).isBetween(2L, 2999L);
        documents.assertInStep("Docs", "by_doc");
        assertThat(documents.assertLookupEqualsScan("Docs", documents.document(2500, 1), 4))
                .contains(2500L);

        upsert(1, 3000, 2);
        assertThat(documents.check("Docs", "by_doc")).containsExactly(3000L, 0L, 0L);
    }

    /** A fault in our index stops a record half-way. One in the engine's, which comes later, undoes a whole frame. */
    @ParameterizedTest
    @CsvSource({"INSERT, by_doc.jsim", "UPSERT, by_doc.jsim", "INSERT, by_version", "UPSERT, by_version"})
    void writesThatAreRolledBackTakeTheirEntriesWithThem(String verb, String failingIndex) throws Exception {
        upsert(1, 200, 1);
        // Some of the entries that the rollback restores are on disk, and some in memory.
        documents.run("CREATE INDEX by_version ON Docs(version: bigint);");
        upsert(100, 400, 3);
        int first = verb.equals("INSERT") ? 401 : 1;
        String write = verb + " INTO Docs " + Documents.generate(first, first + 399, 2) + ";";
        Internals.failOnce(internals.partitions(failingIndex).get(0), 300);
        assertThatThrownBy(() -> documents.run(write)).hasMessageContaining(Internals.FAULT);
        assertThat(documents.numbers("SELECT VALUE id FROM Docs WHERE version = 2;"))
                .hasSizeLessThan(400);
        documents.assertInStep("Docs", "by_doc");

        upsert(first, first + 399, 2);
        documents.assertInStep("Docs", "by_doc");
    }

    @Test
    void aFailedLoadLeavesEachPartitionWholeOrEmpty(@TempDir Path folder) throws IOException {
        String load = Documents.load("Docs", recordsFile(folder, 2000, "{\"id\": 1999}"));
        assertThatThrownBy(() -> documents.run(load)).hasMessageContaining("duplicate keys");
        assertThat(documents.numbers("SELECT VALUE id FROM Docs WHERE id = 1999;"))
                .isEmpty();
        documents.assertInStep("Docs", "by_doc");
        upsert(1, 2000, 1);
        assertThat(documents.check("Docs", "by_doc")).containsExactly(2000L, 0L, 0L);
    }

    /** One partition fails at once, and the interrupt reaches the others as they end their empty loads. */
    @Test
    void aLoadThatFailsAgainAndAgainHaltsNoNode(@TempDir Path folder) throws IOException {
        String load = Documents.load("Docs", recordsFile(folder, 1, "{\"id\": 1}"));
        for (int attempt = 0; attempt < 60; attempt++) {
            assertThatThrownBy(() -> documents.run(load)).hasMessageContaining("duplicate keys");
        }
        assertThat(documents.check("Docs", "by_doc")).containsExactly(0L, 0L, 0L);
    }

    @Test
    void anInterruptAsALoadEndsHaltsNoNode() throws Exception {
        documents.assertInStep("Docs", "by_doc");
        LSMBTree index = internals.partitions("by_doc.jsim").get(0);
        Thread task = Thread.currentThread();
        assertThatThrownBy(() -> NewComponent.write(index, LSMComponentId.DEFAULT_COMPONENT_ID, () -> {
                    task.interrupt();
                    return null;
                }))
                .hasRootCauseInstanceOf(InterruptedException.class);
        assertThat(Thread.interrupted()).isTrue();
        upsert(1, 50, 1);
        assertThat(documents.check("Docs", "by_doc")).containsExactly(50L, 0L, 0L);
    }

    @Test
    void aLoadOfBrokenJsonCanBeRetried(@TempDir Path folder) throws IOException {
        String broken = Documents.load("Docs", recordsFile(folder, 300, "{\"id\": }"));
        assertThatThrownBy(() -> documents.run(broken)).isInstanceOf(QueryException.class);
        String load = Documents.load("Docs", recordsFile(folder, 300));
        documents.run(load);
        assertThatThrownBy(() -> documents.run(load)).hasMessageContaining("not empty");
        assertThat(documents.check("Docs", "by_doc")).containsExactly(300L, 0L, 0L);
    }

    /** The engine lets no client cancel a write. It cancels the job as here when one of its nodes fails. */
    @ParameterizedTest
    @ValueSource(strings = {"UPSERT INTO Docs %s;", "DELETE FROM Docs WHERE id < array_count(%s);"})
    void aCancelledWriteLeavesTheIndexInStep(String statement) throws Exception {
        upsert(1, 2000, 1);
        Query write = documents.query(statement.formatted(Documents.generate(1, 2000, 2)));
        cancelMidway(write);
        documents.assertInStep("Docs", "by_doc");
        documents.assertLookupEqualsScan("Docs", documents.document(7, 1), 5);
        cluster.client().execute(write);
        documents.assertInStep("Docs", "by_doc");
    }

    @Test
    void aCancelledInsertThatGoesOnToADuplicateKeyCommitsEachRecordOnce() throws Exception {
        upsert(41, 80, 1);
        // The client may hear of the cancellation alone.
        SharedCluster.log().expect("Inserting duplicate keys");
        cancelMidway(documents.query("INSERT INTO Docs " + Documents.generate(1, 80, 2) + ";"));
        documents.assertInStep("Docs", "by_doc");
        upsert(1, 80, 3);
        assertThat(documents.check("Docs", "by_doc")).containsExactly(80L, 0L, 0L);
    }

    /** The engine refuses to drop or move an index whose count of users is not zero. */
    @ParameterizedTest
    @ValueSource(
            strings = {"INSERT INTO Docs %s;", "UPSERT INTO Docs %s;", "DELETE FROM Docs WHERE id < array_count(%s);"})
    void aWriteThatFailsToOpenLeavesNoIndexInUse(String statement) throws Exception {
        documents.run("CREATE INDEX by_version ON Docs(version: bigint);");
        upsert(1, 20, 1);
        SharedCluster.log().expect("absent does not exist");
        try (AutoCloseable row = internals.rowWithoutFiles("by_version", "absent")) {
            assertThatThrownBy(() -> documents.run(statement.formatted(Documents.generate(21, 40, 2))))
                    .hasMessageContaining("Index does not exist");
        }

        assertThat(internals.users()).containsOnly(0);
        assertThat(documents.check("Docs", "by_doc")).containsExactly(20L, 0L, 0L);
    }

    @Test
    void aCancelledBuildLeavesNothingAndCanBeRetried() throws Exception {
        // Few records, so that writing them is quick, of many nodes, so that indexing them is not.
        documents.run("DROP INDEX Docs.by_doc; INSERT INTO Docs (SELECT id, array_repeat(range(1, 200), 200) AS doc"
                + " FROM range(1, 40) AS id);");
        Query build =
                documents.query("CREATE INDEX by_doc ON Docs(doc) TYPE JSIM;").withId("build");
        await().atMost(Duration.ofMinutes(5)).until(() -> cancelsInTime(build));
        assertThat(documents.indexes("Docs")).isEmpty();
        assertThat(documents.numbers("SELECT VALUE COUNT(*) FROM Metadata.`Index` WHERE DataverseName = 'storage';"))
                .containsExactly(1L);
        assertThat(internals.directories()).containsOnly("Docs");

        cluster.client().execute(build);
        assertThat(documents.check("Docs", "by_doc")).containsExactly(40L, 0L, 0L);
    }

    @Test
    void aCancelledCrawlerLetsTheNextRun() throws Exception {
        Query crawl = documents.query(
                "INSERT INTO Docs SELECT a.id, a.doc FROM jedi_assign((SELECT i AS id, [i, i, -i] AS doc"
                        + " FROM range(1, 400) i), Docs, {'tau': 1}) a WHERE a.match_id IS NULL;");
        cancelMidway(crawl);

        assertThat(CompletableFuture.supplyAsync(() -> cluster.client().execute(crawl)))
                .succeedsWithin(Duration.ofMinutes(5));
        assertThat(documents.check("Docs", "by_doc")).containsExactly(400L, 0L, 0L);
    }

    private void cancelMidway(Query write) throws Exception {
        internals.cancelOnce(internals.partitions("by_doc.jsim").get(0), 100);
        assertThatThrownBy(() -> cluster.client().execute(write)).message().containsAnyOf("cancel", "duplicate keys");
    }

    private boolean cancelsInTime(Query build) {
        CompletableFuture<QueryResult> running =
                CompletableFuture.supplyAsync(() -> cluster.client().execute(build));
        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(2))
                .until(() -> running.isDone() || cluster.client().cancel("build"));
        Throwable failure = catchThrowable(running::join);
        if (failure == null) {
            documents.run("DROP INDEX Docs.by_doc;");
            return false;
        }
        assertThat(failure).hasMessageContaining("cancel");
        return true;
    }
}
