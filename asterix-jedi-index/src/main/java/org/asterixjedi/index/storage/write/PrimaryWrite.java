package org.asterixjedi.index.storage.write;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.asterix.common.context.IStorageComponentProvider;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.storage.am.common.api.IModificationOperationCallbackFactory;
import org.apache.hyracks.storage.am.common.api.ISearchOperationCallbackFactory;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.apache.hyracks.storage.am.common.ophelpers.IndexOperation;
import org.asterixjedi.index.catalog.FieldAccess;
import org.asterixjedi.index.catalog.JsimIndex;
import org.jspecify.annotations.Nullable;

/**
 * What the operators that write an indexed dataset have in common.
 *
 * @param fields the input's columns in the order of a primary tuple: keys, record, any meta record, any filter value
 */
@SuppressWarnings("ArrayRecordComponent") // The engine takes an array, and nothing compares these records.
record PrimaryWrite(
        int[] fields,
        int keyFields,
        IIndexDataflowHelperFactory files,
        IModificationOperationCallbackFactory log,
        ISearchOperationCallbackFactory locks,

        Upkeep.Factory upkeep)
        implements Serializable {

    static PrimaryWrite of(MetadataProvider provider, List<JsimIndex> indexes, IndexOperation operation, int[] fields)
            throws AlgebricksException {
        Dataset dataset = indexes.get(0).dataset();
        Index primary =
                provider.getIndex(dataset.getDataverseName(), dataset.getDatasetName(), dataset.getDatasetName());
        int[] keys = IntStream.range(0, dataset.getPrimaryKeys().size()).toArray();
        IStorageComponentProvider storage = provider.getStorageComponentProvider();

        return new PrimaryWrite(
                fields,
                keys.length,
                JsimIndex.filesOf(provider, dataset, dataset.getDatasetName()),
                dataset.getModificationCallbackFactory(storage, primary, operation, keys),
                dataset.getSearchCallbackFactory(storage, primary, operation, keys),
                Upkeep.Factory.of(provider, indexes));
    }

    /** Reads the filter value from a record, if the dataset has a filter. */
    @Nullable
    FieldAccess filter() {
        return upkeep.indexes().get(0).filter();
    }
}
