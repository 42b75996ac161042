package org.asterixjedi.sqlpp.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.storage.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A DELETE whose call fails reports the cause and deletes nothing. */
@ExtendWith(SharedCluster.class)
class FailingMatchTest {
    @Test
    void aFailureBeforeOrBehindTheCallDeletesNothing(QueryClient client) {
        Documents documents = Documents.create(client, "failing_match");
        documents.run("""
                CREATE DATASET D(`Row`) PRIMARY KEY id;
                INSERT INTO D (SELECT i AS id, {"n": i % 10} AS doc FROM range(1, 3000) i);
                """);
        SharedCluster.log().expect("injecting failure");
        String failing = "(SELECT r.id, inject_failure(r.doc, r.id = 2999) AS doc FROM D r)";
        for (String ids : List.of(
                "g.id FROM jedi_dedup(" + failing + ") g",
                "l.left_id FROM jedi_link(D, " + failing + ", {\"tau\": 0}) l",
                "inject_failure(g.id, g.id = 2999) FROM jedi_dedup(D, {\"tau\": 0}) g")) {
            assertThatThrownBy(() -> documents.run("SET `import-private-functions` \"true\";"
                            + " DELETE FROM D d WHERE d.id IN (SELECT VALUE " + ids + ");"))
                    .hasMessageContaining("Injected failure");
            assertThat(documents.count("D")).isEqualTo(3000);
        }
        documents.drop();
    }
}
