package org.asterixjedi.sqlpp.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.asterixjedi.sqlpp.storage.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first node keeps replicas of the second one's partitions, and takes them over when that is killed. */
class ReplicationIT {
    private static final List<Integer> PARTITIONS = List.of(2, 3);
    private static final List<String> DATASETS = List.of("Early", "Built", "Loaded", "Interrupted");

    private final HttpClient http = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    @Test
    void aReplicaTakesOverWithEveryIndexComplete() throws Exception {
        try (Distribution cluster =
                new Distribution(folder, Distribution.Nodes.DIRECTLY, Distribution.extensionSections(""))) {
            int replicaPort = configure(cluster);
            cluster.start();
            Documents documents = Documents.create(cluster.client(), "replicated");
            Path file = Files.write(
                    folder.resolve("records.json"),
                    documents.run("SELECT VALUE g FROM " + Documents.generate(1, 300, 1) + " g;").rows().stream()
                            .map(JsonNode::toString)
                            .toList());
            documents.createIndexed("Early");
            documents.run("CREATE INDEX near ON Early(*) TYPE JSIM WITH {\"max_distance\": 2};");
            upsert(documents, "Early", 1, 300, 1);
            interruptALoad(cluster, documents, file);

            addReplicas(cluster, replicaPort);
            write(documents, file);
            List<List<JsonNode>> before = DATASETS.stream()
                    .map(dataset -> records(documents, dataset))
                    .toList();
            cluster.kill("nc2");
            takeOver(cluster);

            assertThat(DATASETS.stream().map(dataset -> records(documents, dataset)))
                    .isEqualTo(before);
            for (String dataset : DATASETS) {
                assertComplete(documents, dataset);
                upsert(documents, dataset, 250, 350, 9);
                documents.run(
                        "CREATE INDEX late ON %1$s(*) TYPE JSIM; DELETE FROM %1$s WHERE id < 30;".formatted(dataset));
                assertComplete(documents, dataset);
            }
        }
    }

    /** The replica has too little memory for what it will replay. Returns the port on which it listens. */
    private static int configure(Distribution cluster) throws IOException {
        int port = cluster.freePort();
        cluster.configure(
                text -> text.replace("[common]\n", "[common]\nreplication.enabled = true\nreplication.strategy = all\n")
                        .replace(
                                "[nc/nc1]\n",
                                "[nc/nc1]\nstorage.memorycomponent.globalbudget = 12MB\nreplication.listen.port = "
                                        + port + "\n")
                        .replace("[nc/nc2]\n", "[nc/nc2]\nreplication.listen.port = " + cluster.freePort() + "\n")
                        .replace("heartbeat.max.misses = 60", "heartbeat.max.misses = 20"));
        return port;
    }

    /** Leaves the second node as a crash between a LOAD's two last steps does: with the entries and without the records. */
    private void interruptALoad(Distribution cluster, Documents documents, Path file) throws IOException {
        documents.createIndexed("Interrupted");
        documents.run(Documents.load("Interrupted", file));
        cluster.kill("nc2");
        try (Stream<Path> files = Files.walk(folder.resolve("nc2"))) {
            for (Path component : files.filter(path -> path.toString().contains("/0/Interrupted/0_0_"))
                    .toList()) {
                Files.delete(component);
            }
        }
        cluster.revive("nc2", "SELECT VALUE COUNT(*) FROM replicated.Early;");
        assertThat(documents.count("Interrupted")).isBetween(1L, 299L);
    }

    /** Every way in which an index's files come and go, and then writes that are only in the log. */
    private static void write(Documents documents, Path file) {
        upsert(documents, "Interrupted", 1, 300, 2);
        documents.createIndexed("Loaded");
        documents.run(Documents.load("Loaded", file) + "CREATE DATASET Built(`Row`) PRIMARY KEY id;");
        upsert(documents, "Built", 1, 300, 1);
        documents.run("CREATE INDEX by_doc ON Built(doc) TYPE JSIM;");
        for (int version = 2; version <= 6; version++) {
            upsert(documents, "Built", 50 * version, 50 * version + 99, version);
            // A build flushes the dataset.
            documents.run("DROP INDEX Built.by_row IF EXISTS; CREATE INDEX by_row ON Built(*) TYPE JSIM;");
        }
        documents.run(
                "COMPACT DATASET Built; DELETE FROM Built WHERE id % 7 = 0; DELETE FROM Loaded WHERE id % 7 = 0;");
        upsert(documents, "Early", 200, 30_000, 2);
    }

    private void addReplicas(Distribution cluster, int port) throws Exception {
        for (int partition : PARTITIONS) {
            URI status = cluster.api("nc2").resolve("/admin/storage/partition/" + partition);
            // A node ignores the request until the controller has told it that the cluster is active.
            await().atMost(Distribution.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> {
                        post(
                                cluster.api("nc2"),
                                "/admin/storage/addReplica?nodeId=nc1&host=127.0.0.1&port=" + port + "&partition="
                                        + partition);
                        return send(HttpRequest.newBuilder(status)).contains("IN_SYNC");
                    });
        }
    }

    private void takeOver(Distribution cluster) throws Exception {
        for (int partition : PARTITIONS) {
            post(
                    cluster.api(Distribution.CONTROLLER),
                    "/admin/cluster/partition/master?node=nc1&partition=" + partition);
        }
        for (int partition : PARTITIONS) {
            post(cluster.api("nc1"), "/admin/storage/promote?partition=" + partition);
        }
        URI summary = cluster.api(Distribution.CONTROLLER).resolve("/admin/cluster");
        await().atMost(Distribution.PATIENCE)
                .until(() -> send(HttpRequest.newBuilder(summary)).contains("FAILED"));
        cluster.awaitAnswerTo("SELECT VALUE COUNT(*) FROM replicated.Early;");
    }

    private static void assertComplete(Documents documents, String dataset) {
        documents.indexes(dataset).forEach(index -> documents.assertInStep(dataset, index));
        JsonNode stored = documents
                .run("SELECT VALUE doc FROM " + dataset + " WHERE id = 260;")
                .single();
        assertThat(documents.assertLookupEqualsScan(dataset, stored, 2)).contains(260L);
    }

    private static void upsert(Documents documents, String dataset, int first, int last, int version) {
        documents.run("UPSERT INTO " + dataset + " " + Documents.generate(first, last, version) + ";");
    }

    private static List<JsonNode> records(Documents documents, String dataset) {
        return documents
                .run("SELECT id, version FROM " + dataset + " ORDER BY id;")
                .rows();
    }

    private void post(URI server, String path) throws IOException, InterruptedException {
        send(HttpRequest.newBuilder(server.resolve(path)).POST(HttpRequest.BodyPublishers.noBody()));
    }

    private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode())
                .as("%s: %s", answer.uri(), answer.body())
                .isEqualTo(200);
        return answer.body();
    }
}
