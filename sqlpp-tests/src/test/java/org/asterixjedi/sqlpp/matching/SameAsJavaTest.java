package org.asterixjedi.sqlpp.matching;

import java.io.IOException;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With {@code -Djedi.labelled=NAME}, it also takes {@code NAME.left.jsonl.gz} and {@code NAME.right.jsonl.gz}. */
@Tag("slow")
class SameAsJavaTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "4, 2"})
    void inEveryMode(int nodes, int partitions) throws IOException {
        SharedCluster.stop();
        try (EmbeddedCluster cluster = EmbeddedCluster.builder()
                .nodes(nodes)
                .partitionsPerNode(partitions)
                .start()) {
            SameAsJava people = new SameAsJava(cluster.client(), "people", SameAsJava.people(1), SameAsJava.people(2));
            people.byTheMatcher();
            people.byOverlap();
            people.withOptions();
            people.withQuestionsAndAnswers(false);
            people.withQuestionsAndAnswers(true);
            String name = System.getProperty("jedi.labelled");
            if (name != null) {
                SameAsJava labelled = new SameAsJava(
                        cluster.client(),
                        "labelled",
                        SameAsJava.read(name + ".left.jsonl.gz"),
                        SameAsJava.read(name + ".right.jsonl.gz"));
                labelled.byTheMatcher();
                labelled.byOverlap();
            }
            ServerLog.inDataFolder(cluster.dataFolder()).assertClean();
        }
    }
}
