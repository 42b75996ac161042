package org.asterixjedi.sqlpp.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.asterixjedi.sqlpp.storage.Documents;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Starts from data folders in states that a random kill rarely leaves. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
@Tag("slow")
class RecoveryTest {
    private static final String MEMORY = "32MB";

    @TempDir
    Path data;

    /** See {@code fixtures/format-1/data-folder.sqlpp}. */
    @Test
    void aFolderOfTheFirstReleaseOpensWholeAndMergesAgain() throws IOException {
        unpack(Path.of("fixtures/format-1/data-folder.zip"));
        ServerLog log = ServerLog.inDataFolder(data);
        try (ServerProcess server = new ServerProcess(data, MEMORY)) {
            Documents documents = new Documents(server.client(), "released");
            assertThat(documents.run("SELECT VALUE d FROM Docs d ORDER BY id;").rows())
                    .hasSize(2000)
                    .isEqualTo(documents
                            .run(
                                    "SELECT VALUE r FROM array_concat(records(11, 1990, 1), records(1991, 2010, 2)) r ORDER BY r.id;")
                            .rows());
            assertThat(documents.check("Docs", "by_doc")).containsExactly(2000L, 0L, 0L);
            assertThat(documents.check("Keyed", "by_doc")).containsExactly(1L, 0L, 0L);
            assertFound(documents, 50, 1);
            assertFound(documents, 2005, 2);

            documents.run("DELETE FROM Keyed; DELETE FROM Docs WHERE id <= 20; UPSERT INTO Docs records(41, 60, 3);");
            await().atMost(Duration.ofMinutes(5)).until(() -> indexComponents().size() == 2);
            // The flush that ended the recovery still met the repeated id.
            log.expect("found non-decreasing component ids ([1,1] -> [1,1])").assertClean();
            flush(documents);

            assertThat(documents.check("Docs", "by_doc")).containsExactly(1990L, 0L, 0L);
            assertThat(documents.check("Keyed", "by_doc")).containsExactly(0L, 0L, 0L);
            assertFound(documents, 50, 3);
        }
        log.assertClean();
    }

    /** The log has two flushes that never reached the disk, and writes after them. */
    @Test
    void theWritesAfterARepeatedFlushGetAnIdOfTheirOwn(@TempDir Path unflushed) throws IOException {
        File dataset = data.resolve("nc1/disk0/storage/partition_0/crash/Docs").toFile();
        try (ServerProcess server = new ServerProcess(data, MEMORY)) {
            Documents documents = Documents.create(server.client(), "crash");
            documents.createIndexed("Docs");
            FileUtils.copyDirectory(dataset, unflushed.toFile());
            for (int version = 1; version <= 3; version++) {
                flush(documents);
                documents.run("UPSERT INTO Docs " + Documents.generate(1, 50, version) + ";");
            }
        }
        FileUtils.deleteDirectory(dataset);
        FileUtils.copyDirectory(unflushed.toFile(), dataset);

        try (ServerProcess server = new ServerProcess(data, MEMORY)) {
            Documents documents = new Documents(server.client(), "crash");
            assertThat(documents.numbers("SELECT VALUE version FROM Docs;"))
                    .hasSize(50)
                    .containsOnly(3L);
            documents.assertInStep("Docs", "by_doc");
        }
        ServerLog.inDataFolder(data).assertClean();
    }

    private static void assertFound(Documents documents, long id, int version) {
        JsonNode document = documents
                .run("SELECT VALUE r.doc FROM records(%1$d, %1$d, %2$d) r;".formatted(id, version))
                .single();
        assertThat(documents.assertLookupEqualsScan("Docs", document, 1)).contains(id);
    }

    /** No statement only flushes. */
    private static void flush(Documents documents) {
        documents.run("CREATE INDEX flushing ON Docs(version: bigint); DROP INDEX Docs.flushing;");
    }

    private List<File> indexComponents() throws IOException {
        return Killer.filesIn(Killer.indexFolders(data, "released", "Docs")).stream()
                .filter(file -> file.getName().endsWith("_b"))
                .toList();
    }

    private void unpack(Path archive) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.skip(1).toList()) {
                Files.copy(entry, data.resolve(entry.toString().substring(1)));
            }
        }
    }
}
