package org.asterixjedi.sqlpp.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.storage.Documents;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** Indexes that JDK 17 built, on a JDK 25 that is installed beside it. Its Unicode and its digits for doubles differ. */
@EnabledOnJre(JRE.JAVA_17)
@Tag("slow")
class NewerJdkTest {
    /** Only 25 knows a pair of Vithkuqi letters, an ideograph, a raised letter, an accent, a digit and the capital of ƛ. */
    private static final List<String> DOCUMENTS = Stream.concat(
                    IntStream.of(0x10570, 0x10597, 0x31350, 0xA7F2, 0x1AC1, 0x16AC1, 0xA7DC, 'ƛ')
                            .mapToObj(character -> "\"Ab" + Character.toString(character) + "c É\""),
                    Stream.of("[2e23, 1e23, 0.002]", "\"東京都\""))
            .toList();

    private static final String FOLDED = "{'text': 'folded', 'decimals': 2}";

    @Test
    void theIndexesGiveTheSameRows(@TempDir Path data) throws IOException {
        Optional<Path> newer = jdk25();
        assumeThat(newer).isPresent();
        List<JsonNode> before;
        try (ServerProcess server = new ServerProcess(data, "32MB")) {
            Documents documents = Documents.create(server.client(), "jdk");
            documents.run(
                    "CREATE DATASET Docs(`Row`) PRIMARY KEY id; INSERT INTO Docs (SELECT id, doc FROM " + DOCUMENTS
                            + " doc AT id); CREATE INDEX by_words ON Docs(doc) TYPE JSIM WITH {'words': true};"
                            + " CREATE INDEX folded ON Docs(doc) TYPE JSIM WITH " + FOLDED + ";");
            before = lookups(documents);
            server.stop();
        }
        try (ServerProcess server = new ServerProcess(newer.get(), data, "32MB")) {
            Documents documents = new Documents(server.client(), "jdk");
            documents.assertInStep("Docs", "by_words");
            documents.assertInStep("Docs", "folded");
            assertThat(lookups(documents))
                    .hasSizeGreaterThan(2 * DOCUMENTS.size())
                    .isEqualTo(before);
        }
    }

    private static List<JsonNode> lookups(Documents documents) {
        List<JsonNode> rows = new ArrayList<>();
        for (String document : DOCUMENTS) {
            rows.addAll(lookup(documents, "by_words", "jedi_overlap(doc, " + document + ")", ">= 0.2"));
            rows.addAll(lookup(documents, "folded", "jedi(doc, " + document + ", " + FOLDED + ")", "<= 0"));
        }
        return rows;
    }

    private static List<JsonNode> lookup(Documents documents, String index, String call, String limit) {
        QueryResult result = documents
                .client()
                .execute(documents
                        .query("SELECT id, %s AS v FROM Docs WHERE %1$s %s ORDER BY id;".formatted(call, limit))
                        .withPlan());
        assertThat(CaseRunner.usesIndex(result.plan(), index)).as(result.plan()).isTrue();
        return result.rows();
    }

    private static Optional<Path> jdk25() throws IOException {
        try (DirectoryStream<Path> homes = Files.newDirectoryStream(ServerProcess.THIS_JDK.getParent())) {
            for (Path home : homes) {
                Path release = home.resolve("release");
                if (Files.isRegularFile(release) && Files.readString(release).contains("JAVA_VERSION=\"25")) {
                    return Optional.of(home);
                }
            }
        }
        return Optional.empty();
    }
}
