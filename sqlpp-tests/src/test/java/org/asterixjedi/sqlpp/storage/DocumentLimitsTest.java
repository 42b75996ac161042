package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.asterixjedi.cli.client.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Documents at and past the limits of 1,000,000 nodes and 1,000 levels. */
class DocumentLimitsTest extends WithDocuments {
    /** 1 + 999 * 1,001 nodes. */
    private static final String LARGEST =
            Collections.nCopies(999, Collections.nCopies(1000, 0)).toString();

    @Test
    void theLargestAndTheDeepestDocumentAreIndexed(@TempDir Path folder) throws IOException {
        documents.run(Documents.load("Docs", recordsFile(folder, 3, record(4, nested(1000)))));
        loadSource(folder, record(5, LARGEST));
        documents.run("INSERT INTO Docs (SELECT VALUE s FROM Source s); CREATE INDEX copy ON Docs(doc) TYPE JSIM;");
        assertThat(documents.numbers("SELECT VALUE jedi_size(doc) FROM Docs WHERE id > 3 ORDER BY id;"))
                .containsExactly(1000L, 1_000_000L);
        documents.assertInStep("Docs", "by_doc");
        documents.assertInStep("Docs", "copy");
        assertThat(documents.assertLookupEqualsScan("Docs", Json.MAPPER.readTree(nested(999)), 1))
                .containsExactly(4L);
    }

    @Test
    void aWritePastALimitIsRefusedAndChangesNothing(@TempDir Path folder) throws IOException {
        upsert(0, 9, 1);
        loadSource(folder, record(0, "[" + LARGEST + "]"), record(10, nested(1001)));
        assertThatThrownBy(() -> documents.run("UPSERT INTO Docs (SELECT VALUE s FROM Source s WHERE id = 0);"))
                .hasMessageContaining("the JSIM index on doc cannot hold a record")
                .hasMessageContaining("1,000,000 nodes");
        assertThatThrownBy(() -> documents.run("INSERT INTO Docs (SELECT VALUE s FROM Source s WHERE id = 10);"))
                .hasMessageContaining("1,000 levels");
        assertThat(documents.check("Docs", "by_doc")).containsExactly(10L, 0L, 0L);
        assertThat(documents.assertLookupEqualsScan("Docs", documents.document(0, 1), 0))
                .containsExactly(0L);
    }

    @Test
    void anIndexOfWordsRefusesARecordWithTooManyWords(@TempDir Path folder) throws IOException {
        documents.run("CREATE INDEX by_words ON Docs(doc) TYPE JSIM WITH {'words': true};");
        loadSource(
                folder,
                record(1, "\"" + IntStream.rangeClosed(0, 1_000_000).boxed().toList() + "\""));

        assertThatThrownBy(() -> documents.run("INSERT INTO Docs (SELECT VALUE s FROM Source s);"))
                .hasMessageContaining("the JSIM index on doc cannot hold a record")
                .hasMessageContaining("1,000,000 distinct words");
        assertThat(documents.check("Docs", "by_words")).containsExactly(0L, 0L, 0L);
        assertThat(documents.check("Docs", "by_doc")).containsExactly(0L, 0L, 0L);
    }

    @Test
    void aLoadPastALimitIsRefused(@TempDir Path folder) throws IOException {
        String load = Documents.load("Docs", recordsFile(folder, 50, record(51, nested(1001))));
        assertThatThrownBy(() -> documents.run(load)).hasMessageContaining("1,000 levels");
        assertThat(documents.numbers("SELECT VALUE id FROM Docs WHERE id = 51;"))
                .isEmpty();
        documents.assertInStep("Docs", "by_doc");
    }

    @Test
    void aBuildPastALimitLeavesNothingAndIgnoringThePartHelps(@TempDir Path folder) throws Exception {
        documents.run(Documents.load("Docs", recordsFile(folder, 50, record(51, nested(1000)))));
        assertThatThrownBy(() -> documents.run("CREATE INDEX by_row ON Docs(*) TYPE JSIM;"))
                .hasMessageContaining("1,000 levels");
        assertThat(documents.indexes("Docs")).containsExactly("by_doc");
        assertThat(internals.directories()).containsOnly("Docs", "by_doc.jsim");

        documents.run("CREATE INDEX by_row ON Docs(*) TYPE JSIM WITH {'ignore': ['/doc']};");
        documents.assertInStep("Docs", "by_row");
    }

    /** From a dataset of the same type a record needs no cast, which takes the engine hundreds of bytes a node. */
    private void loadSource(Path folder, String... records) throws IOException {
        Path file = Files.write(folder.resolve("source.json"), List.of(records));
        documents.run("CREATE DATASET Source(`Row`) PRIMARY KEY id; " + Documents.load("Source", file));
    }

    private static String record(int id, String document) {
        return "{\"id\": " + id + ", \"doc\": " + document + "}";
    }

    private static String nested(int levels) {
        return "[".repeat(levels) + "]".repeat(levels);
    }
}
