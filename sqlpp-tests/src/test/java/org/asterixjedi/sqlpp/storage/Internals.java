package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.asterix.common.api.INcApplicationContext;
import org.apache.asterix.common.config.DatasetConfig;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.metadata.MetadataManager;
import org.apache.asterix.metadata.MetadataTransactionContext;
import org.apache.asterix.metadata.entities.Index;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.hyracks.api.dataflow.value.IBinaryComparator;
import org.apache.hyracks.api.dataflow.value.IBinaryComparatorFactory;
import org.apache.hyracks.control.cc.ClusterControllerService;
import org.apache.hyracks.control.cc.job.JobRun;
import org.apache.hyracks.control.nc.NodeControllerService;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMIndex;
import org.apache.hyracks.storage.common.IIndex;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.index.catalog.CatalogField;

/** Reaches into an embedded cluster, to cause damage that no statement can. */
record Internals(EmbeddedCluster cluster, String dataverse, String dataset) {
    static final String FAULT = "an injected fault";

    /** The open partitions of one of the dataset's indexes, by the name of its directory. */
    List<LSMBTree> partitions(String directory) throws IllegalAccessException {
        Object engine = FieldUtils.readField(cluster, "engine", true);
        List<LSMBTree> trees = new ArrayList<>();
        for (Object node : (List<?>) FieldUtils.readField(engine, "nodes", true)) {
            INcApplicationContext context =
                    (INcApplicationContext) ((NodeControllerService) node).getApplicationContext();
            for (IIndex index : context.getDatasetLifecycleManager().getOpenResources()) {
                if (((ILSMIndex) index)
                        .getIndexIdentifier()
                        .endsWith(String.join("/", dataverse, dataset, "0", directory))) {
                    trees.add((LSMBTree) index);
                }
            }
        }
        assertThat(trees).isNotEmpty();
        return trees;
    }

    /** Rewrites an index's row in the catalog. */
    void replaceRow(String index, CatalogField field, int pendingOperation) throws Exception {
        DataverseName name = DataverseName.createSinglePartName(dataverse);
        MetadataTransactionContext transaction = MetadataManager.INSTANCE.beginTransaction();
        MetadataManager.INSTANCE.dropIndex(transaction, name, dataset, index);
        MetadataManager.INSTANCE.addIndex(
                transaction,
                new Index(
                        name,
                        dataset,
                        index,
                        DatasetConfig.IndexType.ARRAY,
                        field.details(true),
                        false,
                        false,
                        pendingOperation));
        MetadataManager.INSTANCE.commitTransaction(transaction);
    }

    /** Makes one write to a partition fail, after that many comparisons of keys. */
    static void failOnce(LSMBTree partition, int comparisons) {
        once(partition, comparisons, () -> {
            throw new IllegalStateException(FAULT);
        });
    }

    /** Cancels the job that writes to a partition, after that many comparisons of keys: in the middle of a record. */
    void cancelOnce(LSMBTree partition, int comparisons) throws IllegalAccessException {
        Object engine = FieldUtils.readField(cluster, "engine", true);
        ClusterControllerService controller =
                (ClusterControllerService) FieldUtils.readField(engine, "controllerService", true);
        once(partition, comparisons, () -> {
            new Thread(() -> cancelRunningJobs(controller)).start();
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        });
    }

    private static void cancelRunningJobs(ClusterControllerService controller) {
        for (JobRun job : List.copyOf(controller.getJobManager().getRunningJobs())) {
            try {
                ((ICcApplicationContext) controller.getApplicationContext())
                        .getHcc()
                        .cancelJob(job.getJobId());
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private static void once(LSMBTree partition, int comparisons, Runnable event) {
        AtomicInteger remaining = new AtomicInteger(comparisons);
        IBinaryComparatorFactory[] order = partition.getComparatorFactories();
        IBinaryComparatorFactory intact = order[0];
        order[0] = () -> {
            IBinaryComparator comparator = intact.createBinaryComparator();
            return (leftBytes, leftStart, leftLength, rightBytes, rightStart, rightLength) -> {
                if (remaining.decrementAndGet() == 0) {
                    event.run();
                }
                return comparator.compare(leftBytes, leftStart, leftLength, rightBytes, rightStart, rightLength);
            };
        };
    }

    /** The directories of the dataset's indexes, once for each partition. */
    List<String> directories() throws IOException, IllegalAccessException {
        List<String> names = new ArrayList<>();
        for (LSMBTree primary : partitions(dataset)) {
            try (Stream<Path> folders =
                    Files.list(Path.of(primary.getIndexIdentifier()).getParent())) {
                folders.forEach(folder -> names.add(folder.getFileName().toString()));
            }
        }
        return names;
    }
}
