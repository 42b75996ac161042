package org.asterixjedi.sqlpp.storage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Gives each test a fresh dataverse on the shared cluster, with an empty dataset {@code Docs} and its {@code by_doc}. */
@ExtendWith(SharedCluster.class)
@Timeout(value = 10, unit = TimeUnit.MINUTES)
abstract class WithDocuments {
    EmbeddedCluster cluster;
    Documents documents;
    Internals internals;

    @BeforeEach
    void createDataset(EmbeddedCluster shared) {
        cluster = shared;
        documents = Documents.create(cluster.client(), "storage");
        documents.createIndexed("Docs");
        internals = new Internals(cluster, "storage", "Docs");
    }

    @AfterEach
    void dropDataverse() {
        documents.drop();
    }

    void upsert(long firstId, long lastId, int version) {
        documents.run("UPSERT INTO Docs " + Documents.generate(firstId, lastId, version) + ";");
    }

    /** The entries of an index as the engine's own dump gives them: each a key and a primary key. */
    List<JsonNode> entries(String index) {
        return documents
                .run(
                        ("SET `import-private-functions` 'true'; SELECT VALUE e.`values` FROM dump_index('storage', 'Docs', '%s') e"
                                        + " ORDER BY e.`values`[1], e.`values`[0];")
                                .formatted(index))
                .rows();
    }

    /** A file with one version of the records 1 to {@code count}, and more lines after them. */
    Path recordsFile(Path folder, int count, String... moreLines) throws IOException {
        Stream<String> records =
                documents.run("SELECT VALUE g FROM " + Documents.generate(1, count, 1) + " g;").rows().stream()
                        .map(JsonNode::toString);
        return Files.write(
                Files.createTempFile(folder, "records", ".json"),
                Stream.concat(records, Stream.of(moreLines)).toList());
    }
}
