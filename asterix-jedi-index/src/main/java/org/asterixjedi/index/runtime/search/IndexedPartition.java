package org.asterixjedi.index.runtime.search;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.common.api.ISearchOperationCallbackFactory;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.apache.hyracks.storage.am.common.impls.NoOpOperationCallbackFactory;
import org.apache.hyracks.storage.am.common.ophelpers.IndexOperation;
import org.apache.hyracks.storage.common.IIndexCursor;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.runtime.Cancellation;
import org.asterixjedi.index.runtime.IndexedRows;
import org.asterixjedi.index.storage.TreeSearcher;
import org.asterixjedi.internal.jsim.IdList;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.jsim.Postings;

/**
 * One partition of a dataset with one of its JSIM indexes. Its rows are the primary index's tuples: the primary key,
 * the record and, if the dataset has one, the meta record. They are read under the same locks as in a scan.
 */
public final class IndexedPartition implements IndexedRows {
    /** The part that the compiler sends to the nodes. */
    public record Spec(
            IIndexDataflowHelperFactory records,
            ISearchOperationCallbackFactory recordLocking,
            IIndexDataflowHelperFactory entries,
            IndexFormat format,
            int primaryKeyFields)
            implements Serializable {

        public static Spec of(MetadataProvider metadata, JsimIndex index) throws AlgebricksException {
            Dataset dataset = index.dataset();
            int keyFields = dataset.getPrimaryKeys().size();
            Index primary =
                    metadata.getIndex(dataset.getDataverseName(), dataset.getDatasetName(), dataset.getDatasetName());
            ISearchOperationCallbackFactory locking = dataset.getSearchCallbackFactory(
                    metadata.getStorageComponentProvider(),
                    primary,
                    IndexOperation.SEARCH,
                    IntStream.range(0, keyFields).toArray());
            return new Spec(
                    JsimIndex.filesOf(metadata, dataset, primary.getIndexName()),
                    locking,
                    JsimIndex.filesOf(metadata, dataset, index.name()),
                    index.format(),
                    keyFields);
        }
    }

    private final TreeSearcher records;
    private final TreeSearcher entries;
    private final IndexFormat format;
    private final PrimaryKeyIds primaryKeys;
    private final Postings<HyracksDataException> postings;

    public IndexedPartition(Spec spec, IHyracksTaskContext task, int partition) throws HyracksDataException {
        records = new TreeSearcher(spec.records(), spec.recordLocking(), spec.primaryKeyFields(), task, partition);
        try {
            entries = new TreeSearcher(spec.entries(), NoOpOperationCallbackFactory.INSTANCE, 1, task, partition);
        } catch (HyracksDataException | RuntimeException e) {
            records.close();
            throw e;
        }
        format = spec.format();
        primaryKeys = new PrimaryKeyIds(spec.primaryKeyFields());
        postings = new StoredPostings(entries, records, primaryKeys);
    }

    @Override
    public JsimProbe<HyracksDataException> newProbe() {
        return new JsimProbe<>(postings);
    }

    @Override
    public void fetch(IdList ids, int id, Visitor visitor) throws HyracksDataException {
        ITupleReference key = primaryKeys.decode(ids, id);
        visitAll(records.search(key, key), visitor);
    }

    @Override
    public void scan(Visitor visitor) throws HyracksDataException {
        visitAll(records.search(null, null), visitor);
    }

    void copyId(ITupleReference row, IdList ids) {
        primaryKeys.encode(row, 0, ids);
    }

    private static void visitAll(IIndexCursor cursor, Visitor visitor) throws HyracksDataException {
        try {
            while (cursor.hasNext()) {
                cursor.next();
                Cancellation.check();
                visitor.visit(cursor.getTuple());
            }
        } finally {
            cursor.close();
        }
    }

    public void close() throws HyracksDataException {
        try {
            entries.close();
        } finally {
            records.close();
        }
    }
}
