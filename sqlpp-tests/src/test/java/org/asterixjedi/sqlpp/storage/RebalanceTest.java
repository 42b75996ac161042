package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rebalancing rebuilds the index with the engine's own job. */
class RebalanceTest extends WithDocuments {
    @ParameterizedTest
    @ValueSource(strings = {"Other(`Row`) PRIMARY KEY id", "Other(Shut) PRIMARY KEY version, id"})
    void theIndexFollowsItsDataset(String declaration) throws Exception {
        documents.run("""
                CREATE TYPE Free AS {};
                CREATE TYPE Shut AS CLOSED {id: bigint, version: bigint, doc: Free};
                CREATE DATASET %s;
                CREATE INDEX by_doc ON Other(doc) TYPE JSIM;
                CREATE INDEX by_row ON Other(*) TYPE JSIM WITH {"ignore": ["/id"]};
                INSERT INTO Other %s;
                CREATE INDEX near ON Other(doc) TYPE JSIM WITH {"max_distance": 2};""".formatted(declaration, Documents.generate(1, 400, 1)));
        for (List<String> nodes : List.of(List.of("nc2"), List.of("nc1", "nc2"))) {
            rebalance("Other", nodes);
            documents.assertInStep("Other", "by_doc");
            documents.run("DELETE FROM Other WHERE id <= 20; UPSERT INTO Other " + Documents.generate(10, 30, 1) + ";");
            assertThat(documents.check("Other", "by_doc")).containsExactly(391L, 0L, 0L);
            assertThat(documents.check("Other", "near")).containsExactly(391L, 0L, 0L);
            assertThat(documents.check("Other", "by_row")).containsExactly(391L, 0L, 0L);
            assertThat(documents.assertLookupEqualsScan("Other", documents.document(77, 1), 4))
                    .contains(77L);
        }
    }

    /** Otherwise a flush could come between the creation of an index and the end of its load, and spoil either. */
    @Test
    void theRecordsAreFlushedBeforeTheIndexIsRebuilt() throws Exception {
        upsert(1, 100, 1);
        rebalance("Docs", List.of("nc2"));

        assertThat(internals.partitions("Docs"))
                .allMatch(partition -> partition.getDiskComponents().size() == 1);
    }
}
