package org.asterixjedi.index.engine;

import java.util.concurrent.ConcurrentHashMap;
import org.apache.asterix.common.api.INcApplicationContext;
import org.apache.asterix.common.replication.IReplicationManager;
import org.apache.hyracks.storage.common.ILocalResourceRepository;

/**
 * Stops the ERROR "failed to delete resource file … from replicas" on a node without replication. For every index
 * that it drops, the engine hands a job to a replication manager that does not exist. This gives it an idle one.
 */
final class DropWithoutReplicasWorkaround {
    private DropWithoutReplicasWorkaround() {}

    static void install(INcApplicationContext node) {
        if (!node.getReplicationProperties().isReplicationEnabled()) {
            ILocalResourceRepository indexes = node.getLocalResourceRepository();
            Reflection.write(indexes, "filesToBeReplicated", ConcurrentHashMap.newKeySet());
            Reflection.write(indexes, "replicationManager", Reflection.idle(IReplicationManager.class));
        }
    }
}
