package org.asterixjedi.sqlpp.matching;

import java.io.IOException;
import java.nio.file.Path;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.storage.Documents;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The properties of {@link AssignTest} and {@link ModelTest}, on a server that has one partition. */
@Tag("slow")
class AssignOnOnePartitionTest {
    @Test
    void batchesGiveWhatOneAtATimeDoes(@TempDir Path folder) throws IOException {
        SharedCluster.stop();
        try (EmbeddedCluster cluster =
                EmbeddedCluster.builder().nodes(1).partitionsPerNode(1).start()) {
            Documents documents = Documents.create(cluster.client(), "assigning");
            for (AssignTest.Setting setting : AssignTest.settings()) {
                AssignTest.assertSameAsOneAtATime(documents, setting);
            }
            ModelTest.assertAllGiveTheSame(cluster.client(), folder);
            ServerLog.inDataFolder(cluster.dataFolder()).assertClean();
        }
    }
}
