package org.asterixjedi.sqlpp.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.sqlpp.storage.Documents;
import org.asterixjedi.testing.ServerLog;

/** Kills a server at work, starts it again on the same folder, and checks that nothing was lost. */
final class CrashRounds implements AutoCloseable {
    static final String DATAVERSE = "crash";

    private static final int BATCH = 400;
    private static final int MOST_STEPS = 500;
    private static final Pattern COMPONENT = Pattern.compile("([0-9]+)_([0-9]+)_b");
    private static final String CREATE_OTHER_FORMATS =
            "CREATE INDEX by_words ON %1$s(doc) TYPE JSIM WITH {'words': true};"
                    + "CREATE INDEX near ON %1$s(doc) TYPE JSIM WITH {'max_distance': 2};";
    private static final String CREATE_SECOND =
            "CREATE INDEX by_row IF NOT EXISTS ON Docs(*) TYPE JSIM WITH {'max_distance': 1};";

    private final Path data;
    private final Path loadFile;
    private final Random random;
    private final Ledger ledger = new Ledger();
    private final ServerLog log;
    private ServerProcess server;
    private Documents documents;
    private List<String> firstComponents = List.of();
    private Stage loading = Stage.PREPARING;
    private Stage building = Stage.PREPARING;

    CrashRounds(Path folder, long seed) throws IOException {
        data = folder.resolve("data");
        loadFile = folder.resolve("records.json");
        random = new Random(seed);
        log = ServerLog.inDataFolder(data);
        server = new ServerProcess(data, "32MB");
        documents = new Documents(server.client(), DATAVERSE);
    }

    /** Writes the first records, and kills the server with more of them in its log than later ones have memory for. */
    void setUp() throws IOException {
        Documents.create(server.client(), DATAVERSE).createIndexed("Docs");
        documents.run(CREATE_OTHER_FORMATS.formatted("Docs"));
        ledger.run(documents, Ledger.Write.upsert(0, Ledger.IDS - 1, ledger.nextVersion()));
        Files.write(
                loadFile,
                documents.run("SELECT VALUE d FROM Docs d;").rows().stream()
                        .map(JsonNode::toString)
                        .toList());
        start();
        firstComponents = Killer.filesIn(Killer.indexFolders(data, DATAVERSE, "Docs")).stream()
                .map(File::getName)
                .filter(COMPONENT.asMatchPredicate())
                .toList();
        checkDocs();
    }

    /** The index's components on both partitions after the start in {@link #setUp}. */
    List<String> componentsAfterFirstRecovery() {
        return firstComponents;
    }

    /** Stops the server cleanly and starts it again. */
    void restart() throws IOException {
        server.stop();
        start();
        checkDocs();
        log.assertClean();
    }

    void crashDuring(Target target) throws IOException {
        try (Killer killer = new Killer(server, random.nextLong())) {
            workUntilKilled(target, killer);
        }
        start();
        checkDocs();
        if (target == Target.LOAD || target == Target.END_OF_LOAD) {
            checkLoad();
        } else if (target == Target.CREATE_INDEX) {
            checkBuild();
        }
        log.assertClean();
    }

    @Override
    public void close() {
        server.close();
    }

    private void start() throws IOException {
        server.close();
        server = new ServerProcess(data, ServerProcess.LITTLE_MEMORY);
        documents = new Documents(server.client(), DATAVERSE);
    }

    private void workUntilKilled(Target target, Killer killer) throws IOException {
        if (target == Target.FLUSH || target == Target.MERGE) {
            killer.onNewFile(data, "Docs", name -> isComponent(name, target == Target.MERGE));
        }
        try {
            for (int step = 0; step < MOST_STEPS; step++) {
                step(target, killer);
            }
        } catch (QueryException e) {
            if (killer.hasFired() && !e.answered()) {
                return;
            }
            throw e;
        }
        throw new AssertionError("the server never came to " + target);
    }

    private void step(Target target, Killer killer) throws IOException {
        int first = random.nextInt(Ledger.IDS - BATCH);
        int last = first + BATCH - 1;
        Ledger.Write upsert = Ledger.Write.upsert(first, last, ledger.nextVersion());
        switch (target) {
            case INSERT -> {
                ledger.run(documents, Ledger.Write.delete(first, last));
                killer.during(() -> ledger.run(documents, Ledger.Write.insert(first, last, upsert.version())));
            }
            case UPSERT -> killer.during(() -> ledger.run(documents, upsert));
            case DELETE -> {
                ledger.run(documents, upsert);
                killer.during(() -> ledger.run(documents, Ledger.Write.delete(first, last)));
            }
            case FLUSH, MERGE -> {
                ledger.run(documents, Ledger.Write.delete(first, last));
                ledger.run(documents, upsert);
                if (target == Target.MERGE) {
                    documents.run("COMPACT DATASET Docs;");
                }
            }
            case LOAD -> {
                prepareLoad();
                killer.during(this::load);
            }
            case END_OF_LOAD -> {
                prepareLoad();
                killer.onNewFile(data, "Loaded", name -> isComponent(name, false));
                load();
            }
            case CREATE_INDEX -> {
                building = Stage.PREPARING;
                documents.run("DROP INDEX Docs.by_row IF EXISTS;");
                killer.during(() -> documents.run(CREATE_SECOND));
                building = Stage.ACKNOWLEDGED;
            }
        }
    }

    private void prepareLoad() {
        loading = Stage.PREPARING;
        documents.run("DROP DATASET Loaded IF EXISTS;");
        documents.createIndexed("Loaded");
        documents.run(CREATE_OTHER_FORMATS.formatted("Loaded"));
        loading = Stage.RUNNING;
    }

    private void load() {
        documents.run(Documents.load("Loaded", loadFile));
        loading = Stage.ACKNOWLEDGED;
    }

    private void checkDocs() {
        ledger.assertNothingLost(documents);
        documents.assertInStep("Docs", "by_doc");
        documents.assertInStep("Docs", "by_words");
        int id = random.nextInt(Ledger.IDS);
        List<Long> found = documents.assertLookupEqualsScan("Docs", documents.document(id, ledger.versionOf(id)), 3);
        assertThat(found.contains((long) id)).isEqualTo(ledger.versionOf(id) != Ledger.ABSENT);
        documents.assertInStep("Docs", "near");
        assertThat(documents
                        .assertLookupEqualsScan(
                                "Docs",
                                "near",
                                "/*+ skip-index(by_doc) */ jedi_within(d.doc, $q, 2)",
                                documents.document(id, ledger.versionOf(id)))
                        .contains((long) id))
                .isEqualTo(found.contains((long) id));
        List<Long> sharing = documents.assertLookupEqualsScan(
                "Docs", "by_words", "jedi_overlap(d.doc, $q) >= 0.95", documents.document(id, ledger.versionOf(id)));
        assertThat(sharing.contains((long) id)).isEqualTo(ledger.versionOf(id) != Ledger.ABSENT);
        ledger.retry(documents);
    }

    private void checkLoad() {
        if (loading != Stage.PREPARING) {
            documents.assertInStep("Loaded", "by_doc");
            documents.assertInStep("Loaded", "by_words");
            documents.assertInStep("Loaded", "near");
            documents.assertLookupEqualsScan("Loaded", documents.document(random.nextInt(Ledger.IDS), 1), 3);
        }
        if (loading != Stage.ACKNOWLEDGED) {
            // The engine loads only an empty dataset, and one partition may have finished.
            if (loading == Stage.PREPARING || documents.count("Loaded") > 0) {
                prepareLoad();
            }
            load();
        }
        assertThat(documents.check("Loaded", "by_doc")).containsExactly((long) Ledger.IDS, 0L, 0L);
        documents.assertInStep("Loaded", "by_words");
        documents.assertInStep("Loaded", "near");
    }

    private void checkBuild() {
        if (documents.indexes("Docs").contains("by_row")) {
            documents.assertInStep("Docs", "by_row");
        } else {
            assertThat(building).isNotEqualTo(Stage.ACKNOWLEDGED);
            Query lookup = documents.query("SELECT VALUE d.id FROM Docs d WHERE jedi_within(d, {'id': 1}, 1);");
            assertThat(server.client().execute(lookup.withPlan()).plan()).doesNotContain("by_row");
            documents.run(CREATE_SECOND);
            documents.assertInStep("Docs", "by_row");
        }
        documents.run("DROP INDEX Docs.by_row;");
    }

    /** A component is named after the first and the last flush that it holds. */
    private static boolean isComponent(String fileName, boolean merged) {
        Matcher flushes = COMPONENT.matcher(fileName);
        return flushes.matches() && flushes.group(1).equals(flushes.group(2)) != merged;
    }

    /** What the server is doing when it is killed. */
    enum Target {
        INSERT,
        UPSERT,
        DELETE,
        FLUSH,
        MERGE,
        LOAD,
        END_OF_LOAD,
        CREATE_INDEX
    }

    private enum Stage {
        PREPARING,
        RUNNING,
        ACKNOWLEDGED
    }
}
