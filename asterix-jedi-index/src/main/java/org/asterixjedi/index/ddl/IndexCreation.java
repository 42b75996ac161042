package org.asterixjedi.index.ddl;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.asterix.app.translator.QueryTranslator;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.exceptions.RuntimeDataException;
import org.apache.asterix.common.utils.JobUtils;
import org.apache.asterix.metadata.MetadataManager;
import org.apache.asterix.metadata.MetadataTransactionContext;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.metadata.utils.IndexUtil;
import org.apache.asterix.metadata.utils.MetadataUtil;
import org.apache.asterix.runtime.utils.RuntimeUtils;
import org.apache.asterix.translator.ClientRequest;
import org.apache.asterix.translator.IRequestParameters;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.client.IHyracksClientConnection;
import org.apache.hyracks.api.job.JobId;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.storage.am.common.dataflow.IndexDropOperatorDescriptor.DropOption;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.engine.FeedBarrier;
import org.asterixjedi.index.storage.build.IndexJobs;
import org.asterixjedi.index.storage.build.SampleOperator;
import org.asterixjedi.internal.jsim.Prefixes;

/**
 * Creates an index so that it is either complete or absent. Its catalog row is marked as pending until the build has
 * ended: no statement uses it then, and the engine's recovery removes it after a crash.
 */
final class IndexCreation {

    private final IHyracksClientConnection cluster;
    private final MetadataProvider provider;
    private final ClientRequest request;

    IndexCreation(IHyracksClientConnection cluster, MetadataProvider provider, IRequestParameters parameters) {
        this.cluster = cluster;
        this.provider = provider;
        this.request = (ClientRequest) provider.getApplicationContext()
                .getRequestTracker()
                .get(parameters.getRequestReference().getUuid());
    }

    /** Creates the index, if any, that {@code admission} gives. That runs in the transaction that adds the row. */
    void create(Callable<Optional<JsimIndex>> admission) throws Exception {
        Optional<JsimIndex> admitted = inTransaction(() -> {
            Optional<JsimIndex> index = admission.call();
            if (index.isPresent()) {
                FeedBarrier.raise(
                        provider,
                        index.get().dataset(),
                        "the JSIM index " + index.get().name() + " is being built");
                addRow(index.get(), MetadataUtil.PENDING_ADD_OP);
            }
            return index;
        });
        if (admitted.isEmpty()) {
            return;
        }
        JsimIndex index = admitted.get();
        try {
            build(sampled(index));
        } catch (Exception failure) {
            remove(index, failure);
            throw failure;
        }
    }

    /** The order of its prefixes becomes part of the index's row, and so lasts wherever the catalog does. */
    private JsimIndex sampled(JsimIndex index) throws Exception {
        Prefixes prefixes = index.definition().prefixes();
        if (prefixes == null) {
            return index;
        }
        JobSpecification job = RuntimeUtils.createJobSpecification(provider.getApplicationContext());
        Map<Integer, Integer> counts =
                inTransaction(() -> new SampleOperator(job, provider, index)).run(cluster, job);
        return new JsimIndex(index.dataset(), index.name(), index.definition().with(prefixes.orderedBy(counts)));
    }

    private void build(JsimIndex index) throws Exception {
        // Making this job flushes the dataset: see FlushBeforeBuildWorkaround.
        JobUtils.runJob(cluster, inTransaction(() -> IndexJobs.create(provider, index)), true);
        runCancellably(inTransaction(() -> IndexJobs.build(provider, index)));
        inTransaction(() -> {
            dropRow(index);
            addRow(index, MetadataUtil.PENDING_NO_OP);
            return index;
        });
    }

    private void runCancellably(JobSpecification job) throws Exception {
        JobId id = JobUtils.runJob(cluster, job, false);
        // In this order, since a cancellable request without a job is cancelled by an interrupt.
        request.setJobId(id);
        request.markCancellable();
        cluster.waitForCompletion(id);
        if (request.isCancelled()) {
            throw new RuntimeDataException(ErrorCode.REQUEST_CANCELLED, request.getId());
        }
    }

    private void remove(JsimIndex index, Exception failure) {
        try {
            Index row = index.entry(MetadataUtil.PENDING_ADD_OP);
            Set<DropOption> options = EnumSet.of(DropOption.IF_EXISTS, DropOption.WAIT_ON_IN_USE);
            JobUtils.runJob(
                    cluster,
                    inTransaction(() -> IndexUtil.buildDropIndexJobSpec(row, provider, index.dataset(), options, null)),
                    true);
        } catch (Exception e) {
            // A node may be down. Its files do no harm, and the next CREATE INDEX replaces them.
            failure.addSuppressed(e);
        }
        try {
            inTransaction(() -> {
                dropRow(index);
                return index;
            });
        } catch (Exception e) {
            failure.addSuppressed(e);
        }
    }

    private void addRow(JsimIndex index, int pendingOperation) throws AlgebricksException {
        MetadataManager.INSTANCE.addIndex(provider.getMetadataTxnContext(), index.entry(pendingOperation));
    }

    private void dropRow(JsimIndex index) throws AlgebricksException {
        Dataset dataset = index.dataset();
        MetadataManager.INSTANCE.dropIndex(
                provider.getMetadataTxnContext(), dataset.getDataverseName(), dataset.getDatasetName(), index.name());
    }

    private <T> T inTransaction(Callable<T> work) throws Exception {
        MetadataTransactionContext transaction = MetadataManager.INSTANCE.beginTransaction();
        provider.setMetadataTxnContext(transaction);
        try {
            T result = work.call();
            MetadataManager.INSTANCE.commitTransaction(transaction);
            return result;
        } catch (Exception e) {
            QueryTranslator.abort(e, e, transaction);
            throw e;
        }
    }
}
