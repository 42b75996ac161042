package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Json;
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

    /** Moves a dataset to these nodes. */
    void rebalance(String dataset, List<String> nodes) throws IOException, InterruptedException {
        // It begins by dropping the copy that an earlier attempt may have left.
        SharedCluster.log().expect("IndexDataflowHelper: index storage/partition_");
        URI uri = cluster.uri()
                .resolve("/admin/rebalance?dataverseName=storage&datasetName=" + dataset + "&targetNode="
                        + String.join("&targetNode=", nodes));
        HttpResponse<String> answer = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(uri)
                                .POST(HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        assertThat(answer.body()).contains("successful");
    }

    /** Connects the new feed {@code Source}, which upserts the records of a file and then stops. */
    void connectFeed(String dataset, Path file) {
        ObjectNode options = Json.MAPPER
                .createObjectNode()
                .put("adapter-name", "localfs")
                .put("path", "nc1://" + file)
                .put("type-name", "Row")
                .put("format", "adm");
        documents.run("CREATE FEED Source WITH %s; CONNECT FEED Source TO DATASET %s;".formatted(options, dataset));
    }

    /** The engine's own wait-for-completion-feed never returns if the feed ends too soon. */
    void runFeed() {
        documents.run("START FEED Source;");
        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> !internals.isAFeedActive());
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
