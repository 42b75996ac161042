package org.asterixjedi.index.storage.write;

import java.util.List;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.apache.hyracks.storage.am.common.ophelpers.IndexOperation;
import org.apache.hyracks.storage.am.lsm.common.api.IFrameOperationCallbackFactory;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.engine.FeedBarrier;
import org.asterixjedi.index.storage.IndexHandle;
import org.jspecify.annotations.Nullable;

/** Makes the operator that takes the place of the engine's in a job that writes a dataset with JSIM indexes. */
@SuppressWarnings("ArrayRecordComponent") // As in PrimaryWrite.
record IndexedWrites(MetadataProvider provider, List<JsimIndex> indexes, JobSpecification job, int[] fields) {
    IOperatorDescriptor insert(RecordDescriptor output) throws AlgebricksException {
        PrimaryWrite write = PrimaryWrite.of(provider, indexes, IndexOperation.INSERT, fields);
        IIndexDataflowHelperFactory keyIndex = primaryKeyIndex();
        return new WriteOperator(
                job,
                output,
                write,
                (task, partition, input) -> new InsertRuntime(task, partition, input, write, keyIndex));
    }

    IOperatorDescriptor upsert(RecordDescriptor output) throws AlgebricksException {
        PrimaryWrite write = PrimaryWrite.of(provider, indexes, IndexOperation.UPSERT, fields);
        IFrameOperationCallbackFactory callbacks = dataset().getFrameOpCallbackFactory(provider);
        return new WriteOperator(
                job,
                output,
                write,
                (task, partition, input) -> new UpsertRuntime(task, partition, input, write, callbacks));
    }

    IOperatorDescriptor delete(RecordDescriptor output) throws AlgebricksException {
        PrimaryWrite write = PrimaryWrite.of(provider, indexes, IndexOperation.UPSERT, fields);
        return new WriteOperator(
                job, output, write, (task, partition, input) -> new DeleteRuntime(task, partition, input, write));
    }

    IOperatorDescriptor load(RecordDescriptor output) throws AlgebricksException {
        FeedBarrier.raise(provider, dataset(), "it is being loaded");
        PrimaryWrite write = PrimaryWrite.of(provider, indexes, IndexOperation.INSERT, fields);
        LoadRuntime.Sizes sizes = new LoadRuntime.Sizes(
                dataset().getDatasetId(),
                provider.getCardinalityPerPartitionHint(dataset()),
                IndexHandle.sortBudget(provider));
        return new WriteOperator(
                job, output, write, (task, partition, input) -> new LoadRuntime(task, partition, input, write, sizes));
    }

    private Dataset dataset() {
        return indexes.get(0).dataset();
    }

    private @Nullable IIndexDataflowHelperFactory primaryKeyIndex() throws AlgebricksException {
        for (Index index : provider.getDatasetIndexes(
                dataset().getDataverseName(), dataset().getDatasetName())) {
            if (index.isPrimaryKeyIndex()) {
                return JsimIndex.filesOf(provider, dataset(), index.getIndexName());
            }
        }
        return null;
    }
}
