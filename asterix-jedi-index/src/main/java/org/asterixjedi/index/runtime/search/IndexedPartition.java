package org.asterixjedi.index.runtime.search;

import java.io.IOException;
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
import org.asterixjedi.index.engine.Cancellation;
import org.asterixjedi.index.storage.TreeSearcher;
import org.asterixjedi.internal.jsim.Candidates;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.jsim.Prefixes;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.spill.IdList;
import org.jspecify.annotations.Nullable;

/**
 * One partition of a dataset with one of its JSIM indexes. Its rows are the primary index's tuples: the primary key,
 * the record and, if the dataset has one, the meta record. They are read under the same locks as in a scan.
 */
public final class IndexedPartition {
    /** The part that the compiler sends to the nodes. */
    public record Spec(
            IIndexDataflowHelperFactory records,
            ISearchOperationCallbackFactory recordLocking,
            IIndexDataflowHelperFactory entries,

            int primaryKeyFields,
            @Nullable Prefixes prefixes)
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
                    keyFields,
                    index.definition().prefixes());
        }
    }

    /** Sees a row, which lasts for the call only. */
    public interface Visitor {
        void visit(ITupleReference row) throws IOException;
    }

    private final @Nullable Prefixes prefixes;
    private final TreeSearcher records;
    private final TreeSearcher entries;

    private final PrimaryKeyIds primaryKeys;
    private final Postings<IOException> postings;

    public IndexedPartition(Spec spec, IHyracksTaskContext task, int partition) throws HyracksDataException {
        prefixes = spec.prefixes();
        records = new TreeSearcher(spec.records(), spec.recordLocking(), spec.primaryKeyFields(), task, partition);
        try {
            entries = new TreeSearcher(spec.entries(), NoOpOperationCallbackFactory.INSTANCE, 1, task, partition);
        } catch (HyracksDataException | RuntimeException e) {
            records.close();
            throw e;
        }

        primaryKeys = new PrimaryKeyIds(spec.primaryKeyFields());
        postings = new StoredPostings(entries, records, primaryKeys);
    }

    /** The measure must be one that the index serves. */
    public Probe<IOException> newProbe(Scoring scoring) {
        return prefixes == null ? scoring.newProbe(postings) : prefixes.newProbe(postings);
    }

    /** The rough nanoseconds to read and test every row. */
    public long scanCost() throws IOException {
        return postings.scanCost();
    }

    /** Visits the candidates, or every row where the probe chose a scan. */
    public void visit(@Nullable Candidates candidates, Visitor visitor) throws IOException {
        if (candidates == null) {
            scan(visitor);
            return;
        }
        for (int i = 0; i < candidates.count(); i++) {
            fetch(candidates.ids(), candidates.id(i), visitor);
        }
    }

    /** Visits the row with an id from a probe, unless it has been deleted since. */
    void fetch(IdList ids, int id, Visitor visitor) throws IOException {
        Cancellation.check();
        ITupleReference key = primaryKeys.decode(ids, id);
        visitAll(records.search(key, key), visitor);
    }

    public void scan(Visitor visitor) throws IOException {
        visitAll(records.search(null, null), visitor);
    }

    void copyId(ITupleReference row, IdList ids) {
        primaryKeys.encode(row, 0, ids);
    }

    private static void visitAll(IIndexCursor cursor, Visitor visitor) throws IOException {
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
