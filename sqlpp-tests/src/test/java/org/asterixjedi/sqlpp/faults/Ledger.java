package org.asterixjedi.sqlpp.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import org.asterixjedi.sqlpp.storage.Documents;
import org.jspecify.annotations.Nullable;

/** The version of each record that the server has acknowledged, and the one write whose answer has not come. */
final class Ledger {
    static final int IDS = 1200;
    static final int ABSENT = 0;

    private final int[] versions = new int[IDS];
    private int lastVersion;
    private @Nullable Write unanswered;

    int nextVersion() {
        return ++lastVersion;
    }

    int versionOf(int id) {
        return versions[id];
    }

    /** Runs a write, which stays on the books as unanswered if the server dies. */
    void run(Documents documents, Write write) {
        unanswered = write;
        documents.run(write.statement());
        Arrays.fill(versions, write.firstId(), write.lastId() + 1, write.version());
        unanswered = null;
    }

    /** Asserts that each record is as acknowledged, or as the unanswered write left it. */
    void assertNothingLost(Documents documents) {
        int[] stored = new int[IDS];
        for (JsonNode row : documents.run("SELECT id, version FROM Docs;").rows()) {
            stored[row.required("id").asInt()] = row.required("version").asInt();
        }
        Write write = unanswered;
        for (int id = 0; id < IDS; id++) {
            boolean inDoubt = write != null && write.firstId() <= id && id <= write.lastId();
            assertThat(stored[id])
                    .as("version of record %d", id)
                    .isIn(versions[id], inDoubt ? write.version() : versions[id]);
        }
        System.arraycopy(stored, 0, versions, 0, IDS);
    }

    /** Runs the unanswered write again, for the records that it did not reach. */
    void retry(Documents documents) {
        if (unanswered != null) {
            run(documents, unanswered);
        }
    }

    /** A statement that gives a range of records one version, and that may be run twice. */
    record Write(String statement, int firstId, int lastId, int version) {
        static Write insert(int firstId, int lastId, int version) {
            return new Write(
                    "INSERT INTO Docs (SELECT VALUE g FROM %s g WHERE g.id NOT IN (SELECT VALUE id FROM Docs));"
                            .formatted(Documents.generate(firstId, lastId, version)),
                    firstId,
                    lastId,
                    version);
        }

        static Write upsert(int firstId, int lastId, int version) {
            return new Write(
                    "UPSERT INTO Docs " + Documents.generate(firstId, lastId, version) + ";", firstId, lastId, version);
        }

        static Write delete(int firstId, int lastId) {
            return new Write(
                    "DELETE FROM Docs WHERE id BETWEEN %d AND %d;".formatted(firstId, lastId), firstId, lastId, ABSENT);
        }
    }
}
