package org.asterixjedi.index.storage.build;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.common.messaging.api.ICcAddressedMessage;
import org.apache.asterix.common.messaging.api.INCMessageBroker;
import org.apache.asterix.common.utils.JobUtils;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.client.IHyracksClientConnection;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.dataflow.value.IRecordDescriptorProvider;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.dataflow.std.base.AbstractSingleActivityOperatorDescriptor;
import org.apache.hyracks.dataflow.std.base.AbstractUnaryOutputSourceOperatorNodePushable;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.storage.OpenIndex;
import org.asterixjedi.index.storage.RecordKeys;
import org.asterixjedi.index.storage.StoredRecords;
import org.asterixjedi.internal.jsim.Prefixes;
import org.asterixjedi.internal.tree.Tree;

/** Counts the tokens of a dataset's first records, which fix the order of an index's {@link Prefixes}. */
public final class SampleOperator extends AbstractSingleActivityOperatorDescriptor {
    private static final long serialVersionUID = 1L;
    private static final int DOCUMENTS = 1_000;
    private static final int MOST_TOKENS = 200_000;

    /** On the controller: the counts that have come, for each running sample. */
    private static final Map<UUID, BlockingQueue<Map<Integer, Integer>>> ARRIVED = new ConcurrentHashMap<>();

    private final UUID sample = UUID.randomUUID();
    private final StoredRecords records;
    private final int senders;

    private record Counts(UUID sample, Map<Integer, Integer> counts) implements ICcAddressedMessage {
        @Override
        public void handle(ICcApplicationContext controller) {
            ARRIVED.getOrDefault(sample, new LinkedBlockingQueue<>()).add(counts);
        }
    }

    /** Makes a job of its own. */
    public SampleOperator(JobSpecification job, MetadataProvider provider, JsimIndex index) throws AlgebricksException {
        super(job, 0, 0);
        records = StoredRecords.of(provider, index);
        senders = index.files(provider).first.getFileSplits().length;
        IndexJobs.onEachPartition(job, this, provider, index);
    }

    /** On the controller: runs the job, and returns the counts of all partitions. */
    public Map<Integer, Integer> run(IHyracksClientConnection cluster, JobSpecification job) throws Exception {
        BlockingQueue<Map<Integer, Integer>> arrived = new LinkedBlockingQueue<>();
        ARRIVED.put(sample, arrived);
        try {
            JobUtils.runJob(cluster, job, true);
            Map<Integer, Integer> counts = new HashMap<>();
            for (int sender = 0; sender < senders; sender++) {
                Objects.requireNonNull(arrived.poll(1, TimeUnit.MINUTES), "a node has not sent its sample")
                        .forEach((token, count) -> counts.merge(token, count, Integer::sum));
            }
            return counts;
        } finally {
            ARRIVED.remove(sample);
        }
    }

    @Override
    public IOperatorNodePushable createPushRuntime(
            IHyracksTaskContext task, IRecordDescriptorProvider descriptors, int partition, int partitions) {
        return new AbstractUnaryOutputSourceOperatorNodePushable() {
            @Override
            public void initialize() throws HyracksDataException {
                try (OpenIndex primary = new OpenIndex(records.primaryFiles(), task, partition)) {
                    RecordKeys keys = records.index().keys().create(task);
                    Map<Integer, Integer> counts = new HashMap<>();
                    primary.scan(DOCUMENTS / partitions + 1, tuple -> {
                        Tree document = counts.size() < MOST_TOKENS / partitions
                                ? keys.document(tuple, records.index().keyFields())
                                : null;
                        if (document != null) {
                            Prefixes.count(document, counts);
                        }
                    });
                    ((INCMessageBroker)
                                    task.getJobletContext().getServiceContext().getMessageBroker())
                            .sendMessageToPrimaryCC(new Counts(sample, counts));
                } catch (Exception e) {
                    throw HyracksDataException.create(e);
                }
            }
        };
    }
}
