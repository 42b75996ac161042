package org.asterixjedi.sqlpp.matching;

import java.io.IOException;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.storage.Documents;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The property of {@link AssignTest}, on a server that has one partition. */
@Tag("slow")
class AssignOnOnePartitionTest {
    @Test
    void batchesGiveWhatOneAtATimeDoes() throws IOException {
        SharedCluster.stop();
        try (EmbeddedCluster cluster =
                EmbeddedCluster.builder().nodes(1).partitionsPerNode(1).start()) {
            Documents documents = Documents.create(cluster.client(), "assigning");
            for (AssignTest.Setting setting : AssignTest.settings()) {
                AssignTest.assertSameAsOneAtATime(documents, setting);
            }
            ServerLog.inDataFolder(cluster.dataFolder()).assertClean();
        }
    }
}
