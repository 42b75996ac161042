package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.testing.Markdown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the examples of docs/index.md. */
@ExtendWith(SharedCluster.class)
class IndexPageTest {
    @Test
    void theExamplesCreateListAndCheck(QueryClient client) throws IOException {
        List<Markdown.Block> examples = Markdown.read("docs/index.md").in("sql");
        client.execute("DROP DATAVERSE shop IF EXISTS;");
        List<QueryResult> results =
                examples.stream().map(example -> client.execute(example.code())).toList();
        client.execute("DROP DATAVERSE shop;");
        assertThat(results).hasSize(5);
        assertThat(results.get(1).rows()).as("running builds").isEmpty();
        assertThat(results.get(3).rows()).map(row -> row.get("path").asText()).contains("details.spec", "*");
        assertThat(results.get(4).single())
                .isEqualTo(Json.MAPPER.readTree("{\"documents\": 1, \"missing\": 0, \"extra\": 0}"));
    }
}
