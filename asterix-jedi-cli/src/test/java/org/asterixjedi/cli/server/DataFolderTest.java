package org.asterixjedi.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guards of {@code --data}, on copies of a folder that a real cluster has written. */
class DataFolderTest {
    @TempDir
    static Path original;

    @TempDir
    Path folder;

    @BeforeAll
    static void writeData() {
        try (EmbeddedCluster cluster = EmbeddedCluster.builder()
                .dataFolder(original)
                .nodes(2)
                .partitionsPerNode(1)
                .start()) {
            cluster.client().execute("""
                    CREATE DATASET Kept(id BIGINT NOT UNKNOWN) OPEN TYPE PRIMARY KEY id;
                    INSERT INTO Kept (SELECT n AS id FROM range(1, 20) n);""");
        }
    }

    @BeforeEach
    void copyData() throws IOException {
        FileUtils.copyDirectory(original.toFile(), folder.toFile());
    }

    /** The copy has the first server's log, and later servers add to it. */
    @AfterEach
    void checkLog() throws IOException {
        ServerLog.inDataFolder(folder).assertClean();
    }

    @Test
    void aMovedFolderOpensWithItsOwnLayout() {
        try (EmbeddedCluster cluster = opening().start()) {
            assertThat(cluster.client()
                            .execute("SELECT VALUE COUNT(*) FROM Kept;")
                            .single()
                            .asInt())
                    .isEqualTo(20);
            assertThatThrownBy(() -> opening().start()).hasMessageContaining("runs a cluster already");
        }
    }

    @Test
    void anotherLayoutIsRefused() throws IOException {
        assertRefused(opening().nodes(1), "was made with --nodes 2 and cannot be opened with 1");
        assertRefused(opening().partitionsPerNode(2), "was made with --partitions 1");
        assertRefused(opening().setting("storage.buffercache.pagesize", "8KB"), "storage.buffercache.pagesize");
    }

    @ParameterizedTest
    @CsvSource({
        "asterix-jedi.properties, is not an asterix-jedi data folder",
        "nc2/txn-log, has lost its transaction log",
        "nc1/txn-log/checkpoint_, has lost its transaction log",
        "nc1/txn-log/transaction_log_, has lost its transaction log",
        "nc2/disk0, has lost a partition"
    })
    void aFolderThatHasLostFilesIsRefused(String prefix, String message) throws IOException {
        for (String name : contents().keySet()) {
            if (name.startsWith(prefix)) {
                FileUtils.deleteQuietly(folder.resolve(name).toFile());
            }
        }
        assertRefused(opening(), message);
    }

    @Test
    void aFolderOfANewerFormatIsRefused() throws IOException {
        editMarker("format=1", "format=2");
        assertRefused(opening(), "from a newer asterix-jedi");
    }

    @Test
    void aFileIsRefused() throws IOException {
        assertRefused(opening().dataFolder(folder.resolve("asterix-jedi.lock")), "is not a folder");
    }

    @Test
    void aWrongSettingIsNamedAndLeavesANewFolderUsable(@TempDir Path fresh) {
        Map.of(
                        "compiler.sortmemry", "has no setting compiler.sortmemry",
                        "compiler.sortmemory", "'lots' is not a value for compiler.sortmemory",
                        "cluster.listen.address", "is fixed on the embedded server")
                .forEach((name, message) -> assertThatThrownBy(() -> EmbeddedCluster.builder()
                                .dataFolder(fresh)
                                .nodes(3)
                                .setting(name, "lots")
                                .start())
                        .hasMessageContaining(message));
        try (EmbeddedCluster cluster =
                EmbeddedCluster.builder().dataFolder(fresh).nodes(1).start()) {
            assertThat(cluster.client()
                            .execute("SELECT VALUE jedi(1, 2);")
                            .single()
                            .asInt())
                    .isEqualTo(1);
        }
    }

    private void editMarker(String from, String to) throws IOException {
        Path marker = folder.resolve("asterix-jedi.properties");
        Files.writeString(marker, Files.readString(marker).replace(from, to));
    }

    private EmbeddedCluster.Builder opening() {
        return EmbeddedCluster.builder().dataFolder(folder);
    }

    private void assertRefused(EmbeddedCluster.Builder builder, String message) throws IOException {
        Map<String, Integer> before = contents();
        assertThatThrownBy(() -> builder.start().close())
                .isInstanceOf(ClusterException.class)
                .hasMessageContaining(message);
        assertThat(contents()).isEqualTo(before);
    }

    private Map<String, Integer> contents() throws IOException {
        Map<String, Integer> hashes = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                hashes.put(
                        folder.relativize(path).toString(),
                        Files.isDirectory(path) ? 0 : Arrays.hashCode(Files.readAllBytes(path)));
            }
        }
        return hashes;
    }
}
