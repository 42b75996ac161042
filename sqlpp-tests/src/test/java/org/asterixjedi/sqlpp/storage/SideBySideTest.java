package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random statements on several threads, beside CREATE INDEX and DROP INDEX. {@code -Dside.rounds=N} runs more. */
class SideBySideTest extends WithDocuments {
    private static final int THREADS = 4;
    private static final int STATEMENTS = 12;
    private static final int IDS = 200;
    private static final List<String> INDEXES = List.of(
            "by_doc ON Docs(doc) TYPE JSIM",
            "by_row ON Docs(*) TYPE JSIM",
            "by_tags ON Docs(doc.tags) TYPE JSIM",
            // On a field that no write changes: see the fault of B-trees in docs/guarantees.md.
            "by_kind ON Docs(doc.kind: bigint)");

    /** AsterixDB halts its controller if it is asked to rebalance while a feed runs. */
    private final Lock feedOrRebalance = new ReentrantLock();

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("side.rounds", 3));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void everyIndexThatRemainsIsComplete(int seed, @TempDir Path folder) throws Exception {
        Path file = recordsFile(folder, IDS);
        connectFeed("Docs", file);
        SharedCluster.log().expect("Cannot start a feed into storage.Docs");
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        Random seeds = new Random(seed);
        List<Callable<Boolean>> work = new ArrayList<>();
        for (int thread = 0; thread < THREADS; thread++) {
            Random random = new Random(seeds.nextLong());
            work.add(() -> {
                // Only an empty dataset can be loaded.
                if (random.nextBoolean()) {
                    load(file);
                }
                for (int statement = 0; statement < STATEMENTS; statement++) {
                    runOne(random);
                }
                return true;
            });
        }
        try {
            for (Future<Boolean> thread : threads.invokeAll(work)) {
                thread.get();
            }
        } finally {
            threads.shutdown();
        }

        documents.run("CREATE INDEX by_doc IF NOT EXISTS ON Docs(doc) TYPE JSIM;");
        assertThat(internals.users()).containsOnly(0);
        assertComplete();
        // An index whose components are out of order fails at its next flush.
        upsert(1, IDS / 2, 7);
        internals.flush();
        assertComplete();
        assertThat(documents.assertLookupEqualsScan("Docs", documents.document(10, 7), 0))
                .containsExactly(10L);
    }

    private void assertComplete() {
        documents.indexes("Docs").forEach(index -> documents.assertInStep("Docs", index));
        documents.assertLookupEqualsScan("Docs", documents.document(IDS - 10, 1), 6);
    }

    private void runOne(Random random) throws Exception {
        int first = 1 + random.nextInt(IDS);
        String records = Documents.generate(first, first + IDS / 4, 1 + random.nextInt(6));
        String index = INDEXES.get(random.nextInt(INDEXES.size()));
        switch (random.nextInt(14)) {
            case 0, 1, 2, 3 -> create(index);
            case 4, 5 ->
                attempt(
                        () -> documents.run("DROP INDEX Docs." + index.split(" ", 2)[0] + " IF EXISTS;"),
                        "is connected to active entity");
            case 6 -> attempt(() -> documents.run("INSERT INTO Docs " + records + ";"), "duplicate keys");
            case 7 -> documents.run("UPSERT INTO Docs " + records + ";");
            case 8 -> documents.run("DELETE FROM Docs WHERE id % 3 = " + first % 3 + ";");
            case 9 -> documents.run("COMPACT DATASET Docs;");
            case 10 -> internals.startFlush();
            default -> feedOrRebalance(random);
        }
    }

    private void feedOrRebalance(Random random) throws Exception {
        feedOrRebalance.lock();
        try {
            switch (random.nextInt(6)) {
                case 0 -> rebalance("Docs", List.of("nc2"));
                case 1 -> rebalance("Docs", List.of("nc1", "nc2"));
                default -> attempt(this::runFeed, "Cannot start a feed into storage.Docs while");
            }
        } finally {
            feedOrRebalance.unlock();
        }
    }

    private void create(String index) {
        Runnable statement = () -> documents.run("CREATE INDEX " + index + ";");
        if (index.endsWith("JSIM")) {
            attempt(statement, "already exists", "is writing to it");
        } else {
            // The last is how AsterixDB refuses the slower of two statements for one name.
            attempt(statement, "already exists", "is connected to active entity", "duplicate keys");
        }
    }

    private void load(Path file) {
        attempt(() -> documents.run(Documents.load("Docs", file)), "not empty", "is writing to it");
    }

    private static void attempt(Runnable statement, String... refusals) {
        try {
            statement.run();
        } catch (QueryException e) {
            assertThat(e).message().containsAnyOf(refusals);
        }
    }
}
