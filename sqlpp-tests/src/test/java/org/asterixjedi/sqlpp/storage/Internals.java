package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.asterix.active.IActiveEntityEventsListener;
import org.apache.asterix.app.active.ActiveNotificationHandler;
import org.apache.asterix.common.api.IDatasetLifecycleManager;
import org.apache.asterix.common.api.INcApplicationContext;
import org.apache.asterix.common.config.DatasetConfig;
import org.apache.asterix.common.context.BaseOperationTracker;
import org.apache.asterix.common.context.IndexInfo;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.metadata.MetadataManager;
import org.apache.asterix.metadata.MetadataTransactionContext;
import org.apache.asterix.metadata.entities.Index;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.hyracks.api.dataflow.value.IBinaryComparator;
import org.apache.hyracks.api.dataflow.value.IBinaryComparatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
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
        Pattern path = Pattern.compile(String.join("/", ".*", dataverse, dataset, "[0-9]+", Pattern.quote(directory)));
        List<LSMBTree> trees = new ArrayList<>();
        for (IDatasetLifecycleManager node : nodes()) {
            for (IIndex index : node.getOpenResources()) {
                if (path.matcher(((ILSMIndex) index).getIndexIdentifier()).matches()) {
                    trees.add((LSMBTree) index);
                }
            }
        }
        assertThat(trees).isNotEmpty();
        return trees;
    }

    private List<IDatasetLifecycleManager> nodes() throws IllegalAccessException {
        Object engine = FieldUtils.readField(cluster, "engine", true);
        return ((List<?>) FieldUtils.readField(engine, "nodes", true))
                .stream()
                        .map(node -> (INcApplicationContext) ((NodeControllerService) node).getApplicationContext())
                        .map(INcApplicationContext::getDatasetLifecycleManager)
                        .toList();
    }

    /** Starts to flush the dataset, as a node does that is short of memory. Writers may be at work. */
    void startFlush() throws IllegalAccessException, HyracksDataException {
        for (IDatasetLifecycleManager node : nodes()) {
            node.asyncFlushMatchingIndexes(
                    index -> index.getIndexIdentifier().contains("/" + dataverse + "/" + dataset + "/"));
        }
    }

    /** Flushes the dataset, which nothing may be writing to, and waits for the merges that follow. */
    void flush() throws IllegalAccessException, HyracksDataException {
        startFlush();
        for (LSMBTree primary : partitions(dataset)) {
            ((BaseOperationTracker) primary.getOperationTracker())
                    .getDatasetInfo()
                    .waitForIO();
        }
    }

    /** How many tasks hold each partition of the dataset's indexes open, by the engine's count. */
    List<Integer> users() throws IllegalAccessException {
        return partitions(dataset).stream()
                .map(primary -> ((BaseOperationTracker) primary.getOperationTracker()).getDatasetInfo())
                .distinct()
                .flatMap(info -> info.getIndexes().values().stream())
                .map(IndexInfo::getReferenceCount)
                .toList();
    }

    /** The most disk components that a partition of the index has. */
    int components(String directory) throws IllegalAccessException {
        return partitions(directory).stream()
                .mapToInt(tree -> tree.getDiskComponents().size())
                .max()
                .orElseThrow();
    }

    /** Whether some thread is in a class whose name contains the text. */
    static boolean isAThreadIn(String className) {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Stream::of)
                .anyMatch(frame -> frame.getClassName().contains(className));
    }

    /** Stops the next thread that compares keys of a partition, until the returned pause is closed. */
    static Pause pauseOnce(LSMBTree partition) {
        Pause pause = new Pause(new CompletableFuture<>(), new CompletableFuture<>());
        once(partition, 1, () -> {
            pause.reached().complete(true);
            pause.over().join();
        });
        return pause;
    }

    record Pause(CompletableFuture<Boolean> reached, CompletableFuture<Boolean> over) implements AutoCloseable {
        @Override
        public void close() {
            over.complete(true);
        }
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

    /** Has the catalog name a copy of an index, which has no files, until the result is closed. */
    AutoCloseable rowWithoutFiles(String original, String copy) throws Exception {
        DataverseName name = DataverseName.createSinglePartName(dataverse);
        MetadataTransactionContext adding = MetadataManager.INSTANCE.beginTransaction();
        Index index = MetadataManager.INSTANCE.getIndex(adding, name, dataset, original);
        MetadataManager.INSTANCE.addIndex(
                adding,
                new Index(
                        name,
                        dataset,
                        copy,
                        index.getIndexType(),
                        index.getIndexDetails(),
                        false,
                        false,
                        index.getPendingOp()));
        MetadataManager.INSTANCE.commitTransaction(adding);
        return () -> {
            MetadataTransactionContext dropping = MetadataManager.INSTANCE.beginTransaction();
            MetadataManager.INSTANCE.dropIndex(dropping, name, dataset, copy);
            MetadataManager.INSTANCE.commitTransaction(dropping);
        };
    }

    /** Makes one write to a partition fail, after that many comparisons of keys. */
    static void failOnce(LSMBTree partition, int comparisons) {
        once(partition, comparisons, () -> {
            throw new IllegalStateException(FAULT);
        });
    }

    /** Cancels the job that writes to a partition, after that many comparisons of keys: in the middle of a record. */
    void cancelOnce(LSMBTree partition, int comparisons) throws IllegalAccessException {
        ClusterControllerService controller = controller();
        once(partition, comparisons, () -> {
            new Thread(() -> cancelRunningJobs(controller)).start();
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        });
    }

    boolean isAFeedActive() throws IllegalAccessException {
        ICcApplicationContext context = (ICcApplicationContext) controller().getApplicationContext();
        return Stream.of(((ActiveNotificationHandler) context.getActiveNotificationHandler()).getEventListeners())
                .anyMatch(IActiveEntityEventsListener::isActive);
    }

    private ClusterControllerService controller() throws IllegalAccessException {
        Object engine = FieldUtils.readField(cluster, "engine", true);
        return (ClusterControllerService) FieldUtils.readField(engine, "controllerService", true);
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
