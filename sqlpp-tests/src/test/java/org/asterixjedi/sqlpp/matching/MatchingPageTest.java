package org.asterixjedi.sqlpp.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.testing.Markdown;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples of two pages. Each one that shows its rows must give them. */
@ExtendWith(SharedCluster.class)
class MatchingPageTest {
    @ParameterizedTest
    @ValueSource(strings = {"docs/matching.md", "docs/crawler.md"})
    void theExamplesGiveTheRowsThatThePageShows(String page, QueryClient client) throws IOException {
        List<Markdown.Block> examples = Markdown.read(page).in("sql");
        StringBuilder steps = new StringBuilder();
        for (Markdown.Block example : examples) {
            steps.append("=== an example\n").append(example.code());
            if (example.result().isPresent()) {
                steps.append("--- ordered rows\n").append(example.requiredResult());
            }
        }
        assertThat(examples).filteredOn(example -> example.result().isPresent()).hasSizeGreaterThanOrEqualTo(3);
        new CaseRunner(client).run(CaseFile.parse(page, steps.toString()));
    }
}
