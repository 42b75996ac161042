package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.client.QueryResult;
import org.junit.jupiter.api.Test;

/** Writers and readers at once, on the same primary keys and the same index keys. */
class ConcurrencyTest extends WithDocuments {
    private static final int IDS = 300;
    private static final int WRITERS = 3;
    private static final int STATEMENTS = 25;

    /** Even ids keep their document, though it is written again and again. Odd ones come, change and go. */
    @Test
    void readersMissNoUnchangedRecordAndSeeNoneTwice() throws Exception {
        upsert(1, IDS, 1);
        JsonNode query = documents.document(10, 1);
        List<Long> unchanged = documents.assertLookupEqualsScan("Docs", query, 5).stream()
                .filter(id -> id % 2 == 0)
                .toList();
        assertThat(unchanged).hasSizeGreaterThan(5);

        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            CompletableFuture<Void> writers = CompletableFuture.allOf(IntStream.range(0, WRITERS)
                    .mapToObj(seed -> CompletableFuture.runAsync(() -> write(new Random(seed)), threads))
                    .toArray(CompletableFuture<?>[]::new));
            CompletableFuture<Void> checker = CompletableFuture.runAsync(() -> checkUntil(writers), threads);
            Query lookup = documents
                    .query("SELECT VALUE d.id FROM Docs d WHERE jedi_within(d.doc, $q, 5);")
                    .with("q", query);
            do {
                List<Long> found = cluster.client().execute(lookup).rows().stream()
                        .map(JsonNode::asLong)
                        .toList();
                assertThat(found).doesNotHaveDuplicates();
                assertThat(found).filteredOn(id -> id % 2 == 0).containsExactlyInAnyOrderElementsOf(unchanged);
            } while (!writers.isDone());
            writers.join();
            checker.join();
        } finally {
            threads.shutdown();
        }
        documents.assertInStep("Docs", "by_doc");
        documents.assertLookupEqualsScan("Docs", query, 5);
    }

    @Test
    void anIndexThatIsBuiltDuringWritesMissesNone() {
        upsert(1, IDS, 1);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> write(new Random(WRITERS)));
        do {
            documents.run("DROP INDEX Docs.by_row IF EXISTS; CREATE INDEX by_row ON Docs(*) TYPE JSIM;");
            assertThat(documents.check("Docs", "by_row").subList(1, 3)).containsOnly(0L);
        } while (!writer.isDone());
        writer.join();
        documents.assertInStep("Docs", "by_row");
    }

    /** The DELETE finds version 1, and gets the record's lock only after version 2 has replaced it. */
    @Test
    void aDeleteRemovesTheEntriesOfTheVersionThatItDeletes() {
        // On a slow machine the DELETE may wake before the UPSERT has run, and version 2 then stays. That takes another
        // go.
        await().atMost(Duration.ofMinutes(5)).until(() -> {
            upsert(1, 1, 1);
            CompletableFuture<QueryResult> delete = CompletableFuture.supplyAsync(
                    () -> documents.run("DELETE FROM Docs d WHERE sleep(d.version, 1500) = 1;"));
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofMillis(20))
                    .until(() -> delete.isDone() || Internals.isAThreadIn("SleepDescriptor"));
            upsert(1, 1, 2);
            delete.join();
            return documents.count("Docs") == 0;
        });

        assertThat(entries("by_doc")).isEmpty();
    }

    private void checkUntil(Future<?> done) {
        for (int check = 0; check < 5 && !done.isDone(); check++) {
            assertThat(documents.check("Docs", "by_doc").subList(1, 3))
                    .as("missing and extra")
                    .containsOnly(0L);
        }
    }

    private void write(Random random) {
        for (int statement = 0; statement < STATEMENTS; statement++) {
            int first = 1 + random.nextInt(IDS / 3);
            String changed = Documents.generate(first, IDS, 1 + random.nextInt(6));
            String odd = "(SELECT VALUE g FROM " + changed + " g WHERE g.id % 2 = 1)";
            switch (random.nextInt(9) / 2) {
                case 0 -> documents.run("UPSERT INTO Docs " + odd + ";");
                case 1 -> upsert(first, IDS, 1);
                case 2 -> documents.run("DELETE FROM Docs WHERE id % 2 = 1 AND id >= " + first + ";");
                case 3 -> insertUntilADuplicate(odd);
                default -> documents.run("COMPACT DATASET Docs;");
            }
        }
    }

    private void insertUntilADuplicate(String records) {
        try {
            documents.run("INSERT INTO Docs " + records + ";");
        } catch (QueryException e) {
            assertThat(e).hasMessageContaining("duplicate keys");
        }
    }
}
