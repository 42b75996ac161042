package org.asterixjedi.sqlpp.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.testing.Markdown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the extension with the lines of docs/cluster.md, and removes it in the wrong order and then in the right. */
class UninstallIT {
    private static final String INSERT = "INSERT INTO Docs {\"id\": 2, \"doc\": [2]};";
    private static final String ALL = "SELECT VALUE d.id FROM Docs d ORDER BY d.id;";

    @Test
    void anIndexThatIsLeftBehindStopsWritesAndIsNeverStale(@TempDir Path folder) throws IOException {
        String sections = Markdown.read("docs/cluster.md").in("ini").get(0).code();
        try (Distribution cluster = new Distribution(folder, Distribution.Nodes.DIRECTLY, sections)) {
            QueryClient client = cluster.client();
            cluster.start();
            client.execute("""
                    CREATE TYPE Row AS {id: bigint};
                    CREATE DATASET Docs(Row) PRIMARY KEY id;
                    CREATE INDEX by_doc ON Docs(doc) TYPE JSIM;
                    INSERT INTO Docs {"id": 1, "doc": [1]};
                    """);

            cluster.restartWith("");
            cluster.log().expect("by_doc does not exist");
            assertThatThrownBy(() -> client.execute(INSERT)).isInstanceOf(QueryException.class);
            assertThat(ids(client, ALL)).containsExactly(1);

            cluster.restartWith(sections);
            assertThat(ids(client, "SELECT VALUE d.id FROM Docs d WHERE jedi_within(d.doc, [2], 1);"))
                    .isEqualTo(ids(client, ALL))
                    .containsExactly(1);
            client.execute("DROP INDEX Default.Docs.by_doc;");

            cluster.restartWith("");
            client.execute(INSERT);
            assertThat(ids(client, ALL)).containsExactly(1, 2);
        }
    }

    private static List<Integer> ids(QueryClient client, String query) {
        return client.execute(query).rows().stream().map(JsonNode::intValue).toList();
    }
}
