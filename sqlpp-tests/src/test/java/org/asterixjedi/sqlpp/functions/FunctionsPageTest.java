package org.asterixjedi.sqlpp.functions;

import java.io.IOException;
import java.util.List;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.testing.Markdown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class FunctionsPageTest {
    @Test
    void everyExampleGivesTheRowsBelowIt(QueryClient client) throws IOException {
        List<String> steps = Markdown.read("docs/functions.md").in("sql").stream()
                .map(example -> "=== example\n" + example.code() + "--- ordered rows\n" + example.requiredResult())
                .toList();

        new CaseRunner(client).run(CaseFile.parse("functions.md", String.join("\n", steps)));
    }
}
