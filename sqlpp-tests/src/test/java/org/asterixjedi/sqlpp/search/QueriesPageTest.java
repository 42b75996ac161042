package org.asterixjedi.sqlpp.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the examples of docs/queries.md. Each one that shows its rows must give them, through the index. */
@ExtendWith(SharedCluster.class)
class QueriesPageTest {
    private static final Pattern EXAMPLE = Pattern.compile("```sql\n([^`]*)```\n(?:\n```json\n([^`]*)```)?");

    @Test
    void theExamplesGiveTheRowsThatThePageShows(QueryClient client) throws IOException {
        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of("../docs/queries.md")))
                .results()
                .toList();
        StringBuilder steps = new StringBuilder();
        for (MatchResult example : examples) {
            steps.append("=== an example\n").append(example.group(1));
            if (example.group(2) != null) {
                steps.append("--- uses: by_doc\n--- ordered rows\n").append(example.group(2));
            }
        }
        assertThat(examples).filteredOn(example -> example.group(2) != null).hasSizeGreaterThanOrEqualTo(4);
        new CaseRunner(client).run(CaseFile.parse("docs/queries.md", steps.toString()));
    }
}
