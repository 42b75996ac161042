package org.asterixjedi.sqlpp.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.storage.Documents;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A statement whose join fails reports the cause and writes nothing, wherever the failure is. */
@ExtendWith(SharedCluster.class)
class FailingJoinTest {
    private static final int RUNS = Integer.getInteger("jedi.rounds", 3);
    private static final String PRIVATE = "SET `import-private-functions` \"true\"; ";

    private static Documents documents;

    @BeforeAll
    static void load(QueryClient client) {
        documents = Documents.create(client, "failing_join");
        documents.run("""
                CREATE DATASET L(`Row`) PRIMARY KEY id;
                CREATE DATASET R(`Row`) PRIMARY KEY id;
                CREATE DATASET Deep(`Row`) PRIMARY KEY id;
                CREATE DATASET O(`Row`) PRIMARY KEY id;
                INSERT INTO R (SELECT i AS id, {"n": i} AS doc FROM range(1, 3000) i);
                INSERT INTO L (SELECT VALUE r FROM R r WHERE r.id % 60 = 0);
                INSERT INTO Deep (SELECT VALUE r FROM R r);
                """);
        documents.run("INSERT INTO Deep {\"id\": 0, \"doc\": parse_json(\"%s\")};"
                .formatted("[".repeat(1_001) + "]".repeat(1_001)));
    }

    @AfterAll
    static void drop() {
        documents.drop();
    }

    @Test
    void aDocumentPastTheLimitsLeavesNoRowUnmatched() {
        assertFails(
                "SELECT VALUE l FROM L l LEFT JOIN Deep r ON jedi_within(l.doc, r.doc, 0) WHERE r IS MISSING", "1,000");
    }

    /** In an input, behind an exchange or a merge before it, in the last step, and behind the join. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT VALUE l FROM L l LEFT JOIN R r ON jedi_within(l.doc, inject_failure(r.doc, r.id = 2999), 0)"
                        + " WHERE r IS MISSING",
                "SELECT VALUE l FROM R l LEFT JOIN L r ON jedi_within(inject_failure(l.doc, l.id = 2999), r.doc, 0)",
                "SELECT VALUE l FROM L l LEFT JOIN (SELECT VALUE a.doc FROM R a JOIN R b"
                        + " ON inject_failure(a.doc.n, a.id = 2999) = b.doc.n) d ON jedi_within(l.doc, d, 0)"
                        + " WHERE d IS MISSING",
                "SELECT VALUE l FROM L l LEFT JOIN (SELECT VALUE d FROM (SELECT VALUE inject_failure(r.doc, r.id = 1)"
                        + " FROM R r ORDER BY r.id LIMIT 5000) d) d ON jedi_within(l.doc, d, 0) WHERE d IS MISSING",
                "SELECT VALUE a FROM R a JOIN R b ON jedi_within(a.doc, b.doc, 0)"
                        + " AND inject_failure(true, a.id + b.id = 5998)",
                "SELECT COUNT(*) AS id FROM R a JOIN R b ON jedi_within(a.doc, b.doc, 0)"
                        + " AND inject_failure(true, a.id + b.id = 5998)",
                "SELECT a.id, (SELECT VALUE b.id FROM R b WHERE inject_failure(true, a.id + b.id = 6000)"
                        + " ORDER BY jedi(a.doc, b.doc) LIMIT 1) AS twin FROM L a"
            })
    void aFailureAtAnyPointWritesNothing(String query) {
        SharedCluster.log().expect("injecting failure");
        assertFails(query, "Injected failure");
    }

    private static void assertFails(String query, String error) {
        assertThat(documents.run(PRIVATE + "EXPLAIN " + query + ";").rows().toString())
                .containsPattern("JSIM_(NEAREST_)?JOIN");
        for (int run = 0; run < RUNS; run++) {
            assertThatThrownBy(() -> documents.run(PRIVATE + "INSERT INTO O (" + query + ");"))
                    .hasMessageContaining(error);
            assertThat(documents.run("SELECT VALUE o FROM O o;").rows()).isEmpty();
        }
    }
}
