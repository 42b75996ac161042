package org.asterixjedi.sqlpp.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.testing.Markdown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the examples of docs/queries.md. Each one that shows its rows must give them, and by no scan or nested loop. */
@ExtendWith(SharedCluster.class)
class QueriesPageTest {
    @Test
    void theExamplesGiveTheRowsThatThePageShows(QueryClient client) throws IOException {
        List<Markdown.Block> examples = Markdown.read("docs/queries.md").in("sql");
        StringBuilder steps = new StringBuilder();
        for (Markdown.Block example : examples) {
            steps.append("=== an example\n").append(example.code());
            if (example.result().isPresent()) {
                steps.append("--- uses: ")
                        .append(fastPathOf(example.code()))
                        .append("\n--- ordered rows\n")
                        .append(example.requiredResult());
            }
        }
        assertThat(examples).filteredOn(example -> example.result().isPresent()).hasSizeGreaterThanOrEqualTo(4);
        new CaseRunner(client).run(CaseFile.parse("docs/queries.md", steps.toString()));
    }

    private static String fastPathOf(String query) {
        if (!query.contains("Films b")) {
            return "by_doc";
        }
        return query.contains("LIMIT") ? "JSIM_NEAREST_JOIN" : "JSIM_JOIN";
    }
}
