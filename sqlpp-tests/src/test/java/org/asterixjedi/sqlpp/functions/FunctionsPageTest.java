package org.asterixjedi.sqlpp.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class FunctionsPageTest {
    private static final Pattern EXAMPLE = Pattern.compile("```sql\\s([^`]*)```\\s+```json\\s([^`]*)```");

    @Test
    void everyExampleGivesTheRowsBelowIt(QueryClient client) throws IOException {
        String page = Files.readString(Path.of("../docs/functions.md"));
        List<String> steps = EXAMPLE.matcher(page)
                .results()
                .map(example -> "=== example\n" + example.group(1) + "--- ordered rows\n" + example.group(2))
                .toList();
        assertThat(steps).isNotEmpty().hasSize(page.split("```sql").length - 1);

        new CaseRunner(client).run(CaseFile.parse("functions.md", String.join("\n", steps)));
    }
}
