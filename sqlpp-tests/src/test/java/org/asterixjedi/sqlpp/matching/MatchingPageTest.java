package org.asterixjedi.sqlpp.matching;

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

/** Runs the examples of docs/matching.md. Each one that shows its rows must give them. */
@ExtendWith(SharedCluster.class)
class MatchingPageTest {
    @Test
    void theExamplesGiveTheRowsThatThePageShows(QueryClient client) throws IOException {
        List<Markdown.Block> examples = Markdown.read("docs/matching.md").in("sql");
        StringBuilder steps = new StringBuilder();
        for (Markdown.Block example : examples) {
            steps.append("=== an example\n").append(example.code());
            if (example.result().isPresent()) {
                steps.append("--- ordered rows\n").append(example.requiredResult());
            }
        }
        assertThat(examples).filteredOn(example -> example.result().isPresent()).hasSizeGreaterThanOrEqualTo(3);
        new CaseRunner(client).run(CaseFile.parse("docs/matching.md", steps.toString()));
    }
}
