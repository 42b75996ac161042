package org.asterixjedi.index.inspect;

import java.io.IOException;
import java.io.Serializable;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.common.MultiComparator;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.storage.InterruptedLoad;
import org.asterixjedi.index.storage.OpenIndex;
import org.asterixjedi.index.storage.StoredRecords;
import org.asterixjedi.index.storage.TupleSorter;
import org.jspecify.annotations.Nullable;

/** Compares a partition of a JSIM index, entry by entry, with what its records call for. */
public final class IndexCheck implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StoredRecords records;

    public IndexCheck(MetadataProvider provider, JsimIndex index) throws AlgebricksException {
        records = StoredRecords.of(provider, index);
    }

    /** The numbers of records, of missing entries and of extra entries. */
    public long[] count(IHyracksTaskContext task, int partition) throws HyracksDataException {
        try (OpenIndex primary = new OpenIndex(records.primaryFiles(), task, partition);
                OpenIndex index = new OpenIndex(records.index().files(), task, partition);
                TupleSorter sorter = records.index().newSorter(task, records.sortBudget())) {
            InterruptedLoad.undo(primary.tree(), index.tree());
            long documents = records.readEntries(task, primary, sorter::add);
            Comparison comparison = new Comparison(
                    sorter.sorted(), MultiComparator.create(index.tree().getComparatorFactories()));
            index.scan(comparison::meet);
            comparison.finish();
            return new long[] {documents, comparison.missing, comparison.extra};
        } catch (IOException e) {
            throw HyracksDataException.create(e);
        }
    }

    private static final class Comparison {
        private final TupleSorter.Sorted expected;
        private final MultiComparator order;
        private @Nullable ITupleReference wanted;
        private long missing;
        private long extra;

        Comparison(TupleSorter.Sorted expected, MultiComparator order) throws IOException {
            this.expected = expected;
            this.order = order;
            wanted = expected.next();
        }

        void meet(ITupleReference stored) throws IOException {
            while (wanted != null) {
                int position = order.compare(wanted, stored);
                if (position > 0) {
                    break;
                }
                wanted = expected.next();
                if (position == 0) {
                    return;
                }
                missing++;
            }
            extra++;
        }

        void finish() throws IOException {
            for (; wanted != null; wanted = expected.next()) {
                missing++;
            }
        }
    }
}
