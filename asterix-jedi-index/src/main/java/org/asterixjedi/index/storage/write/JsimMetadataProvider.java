package org.asterixjedi.index.storage.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.formats.base.IDataFormat;
import org.apache.asterix.metadata.MetadataManager;
import org.apache.asterix.metadata.MetadataTransactionContext;
import org.apache.asterix.metadata.declared.DataSourceId;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.commons.lang3.StringUtils;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksPartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.metadata.IDataSource;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.io.FileSplit;
import org.apache.hyracks.api.job.JobSpecification;
import org.asterixjedi.index.catalog.CatalogField;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.engine.FeedBarrier;
import org.asterixjedi.index.engine.FlushBeforeBuildWorkaround;
import org.asterixjedi.index.engine.Workaround;
import org.asterixjedi.index.storage.build.KeysField;
import org.jspecify.annotations.Nullable;

/** The engine's view of the catalog during one statement, extended by the files and the upkeep of JSIM indexes. */
public final class JsimMetadataProvider extends MetadataProvider {
    private final FlushBeforeBuildWorkaround flushing = new FlushBeforeBuildWorkaround();
    private boolean hidesJsimIndexes;

    public JsimMetadataProvider(ICcApplicationContext context) {
        super(context);
    }

    /** From now on the engine's rules see no JSIM index, so they neither search one as an ARRAY index nor keep it up. */
    public void hideJsimIndexes() {
        hidesJsimIndexes = true;
    }

    /** Outside the optimizer, only rebalancing asks: it gets JSIM indexes in the form that its build job needs. */
    @Override
    public List<Index> getDatasetIndexes(DataverseName dataverse, String dataset) throws AlgebricksException {
        List<Index> indexes = new ArrayList<>();
        for (Index index : super.getDatasetIndexes(dataverse, dataset)) {
            Optional<CatalogField> field = CatalogField.of(index);
            if (field.isEmpty()) {
                indexes.add(index);
            } else if (!hidesJsimIndexes) {
                indexes.add(new Index(
                        dataverse,
                        dataset,
                        index.getIndexName(),
                        index.getIndexType(),
                        field.get().details(false),
                        false,
                        false,
                        index.getPendingOp()));
            }
        }
        return indexes;
    }

    @Override
    public IDataFormat getDataFormat() {
        return hidesJsimIndexes ? super.getDataFormat() : KeysField.FORMAT;
    }

    @Override
    public FileSplit[] splitsForIndex(MetadataTransactionContext transaction, Dataset dataset, String indexName)
            throws AlgebricksException {
        Optional<Index> index = secondaryIndex(transaction, dataset, indexName);
        if (index.isPresent()
                && (Workaround.FLUSH_BEFORE_BUILD.isOn()
                        || CatalogField.of(index.get()).isPresent())) {
            flushing.beforeLocating(this, transaction, dataset, index.get());
        }
        if (index.flatMap(CatalogField::of).isPresent()) {
            return super.splitsForIndex(transaction, dataset, indexName + JsimIndex.DIRECTORY_SUFFIX);
        }
        String owner = StringUtils.removeEnd(indexName, JsimIndex.DIRECTORY_SUFFIX);
        if (!owner.equals(indexName)
                && secondaryIndex(transaction, dataset, owner)
                        .flatMap(CatalogField::of)
                        .isPresent()) {
            throw new CompilationException(
                    ErrorCode.COMPILATION_ERROR,
                    "The name " + indexName + " is taken by the files of the JSIM index " + owner);
        }
        return super.splitsForIndex(transaction, dataset, indexName);
    }

    @Override
    public Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> getInsertRuntime(
            IDataSource<DataSourceId> target,
            IOperatorSchema schema,
            IVariableTypeEnvironment types,
            List<LogicalVariable> keys,
            LogicalVariable payload,
            @Nullable List<LogicalVariable> filter,
            @Nullable List<LogicalVariable> meta,
            RecordDescriptor input,
            JobGenContext context,
            JobSpecification job,
            boolean bulkload)
            throws AlgebricksException {
        return write(
                target,
                job,
                columns(schema, keys, payload, meta, filter),
                into -> super.getInsertRuntime(
                        target, schema, types, keys, payload, filter, meta, input, context, into, bulkload),
                bulkload ? IndexedWrites::load : IndexedWrites::insert);
    }

    @Override
    public Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> getUpsertRuntime(
            IDataSource<DataSourceId> target,
            IOperatorSchema schema,
            IVariableTypeEnvironment types,
            List<LogicalVariable> keys,
            LogicalVariable payload,
            @Nullable List<LogicalVariable> filter,
            @Nullable List<LogicalVariable> meta,
            RecordDescriptor input,
            JobGenContext context,
            JobSpecification job)
            throws AlgebricksException {
        return write(
                target,
                job,
                columns(schema, keys, payload, meta, filter),
                into -> super.getUpsertRuntime(
                        target, schema, types, keys, payload, filter, meta, input, context, into),
                IndexedWrites::upsert);
    }

    @Override
    public Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> getDeleteRuntime(
            IDataSource<DataSourceId> target,
            IOperatorSchema schema,
            IVariableTypeEnvironment types,
            List<LogicalVariable> keys,
            LogicalVariable payload,
            @Nullable List<LogicalVariable> filter,
            @Nullable List<LogicalVariable> meta,
            RecordDescriptor input,
            JobGenContext context,
            JobSpecification job)
            throws AlgebricksException {
        return write(
                target,
                job,
                columns(schema, keys, payload, meta, filter),
                into -> super.getDeleteRuntime(
                        target, schema, types, keys, payload, filter, meta, input, context, into),
                IndexedWrites::delete);
    }

    private Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> write(
            IDataSource<DataSourceId> target, JobSpecification job, int[] columns, StockWrite stock, JsimWrite indexed)
            throws AlgebricksException {
        Dataset dataset =
                findDataset(target.getId().getDataverseName(), target.getId().getDatasourceName());
        FeedBarrier.pass(dataset);
        List<JsimIndex> indexes = JsimIndex.usable(this, dataset);
        if (indexes.isEmpty()) {
            return stock.addTo(job);
        }
        // The engine's operator goes into a job that is thrown away. It tells the output's columns and the locations.
        Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> model = stock.addTo(new JobSpecification());
        IndexedWrites writes = new IndexedWrites(this, indexes, job, columns);
        return new Pair<>(indexed.create(writes, model.first.getOutputRecordDescriptors()[0]), model.second);
    }

    private static int[] columns(
            IOperatorSchema schema,
            List<LogicalVariable> keys,
            LogicalVariable payload,
            @Nullable List<LogicalVariable> meta,
            @Nullable List<LogicalVariable> filter) {
        return Stream.of(keys, List.of(payload), meta, filter)
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .mapToInt(schema::findVariable)
                .toArray();
    }

    private static Optional<Index> secondaryIndex(
            MetadataTransactionContext transaction, Dataset dataset, String indexName) throws AlgebricksException {
        if (indexName.equals(dataset.getDatasetName())) {
            return Optional.empty();
        }
        return Optional.ofNullable(MetadataManager.INSTANCE.getIndex(
                transaction, dataset.getDataverseName(), dataset.getDatasetName(), indexName));
    }

    private interface StockWrite {
        Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> addTo(JobSpecification job) throws AlgebricksException;
    }

    private interface JsimWrite {
        IOperatorDescriptor create(IndexedWrites writes, RecordDescriptor output) throws AlgebricksException;
    }
}
