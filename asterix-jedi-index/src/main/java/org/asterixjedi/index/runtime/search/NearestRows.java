package org.asterixjedi.index.runtime.search;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.index.runtime.RowFilter;
import org.asterixjedi.index.runtime.RowPair;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.search.Nearest;
import org.asterixjedi.internal.search.NearestSearch;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.spill.IdList;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** One {@link NearestSearch} in one partition of a dataset. */
public final class NearestRows {
    /** The query reads the input row. The document and the condition read the input row followed by a stored row. */
    public record Spec(
            IndexedPartition.Spec index,
            Scoring scoring,
            Nearest wanted,
            TreeArgument.Factory query,
            TreeArgument.Factory document,
            List<IScalarEvaluatorFactory> condition)
            implements Serializable {

        NearestRows create(IndexedPartition partition, IFrameTupleReference input, IEvaluatorContext context, Sink sink)
                throws HyracksDataException {
            RowFilter filter = new RowFilter(condition, context);
            TreeArgument documents = document.create(context);
            RowPair pair = new RowPair();
            NearestSearch<IOException> search = new NearestSearch<>(
                    scoring.measure(), scoring.newScorer(DistanceMemory.budget()), partition.newProbe(scoring), wanted);
            Tree queryTree = query.create(context).treeIn(input);
            return new NearestRows(partition, search, queryTree, stored -> {
                double rankKey = filter.accepts(pair.set(input, stored))
                        ? search.offer(queryTree, documents.treeIn(pair))
                        : Double.NaN;
                if (!Double.isNaN(rankKey)) {
                    sink.accept(pair, rankKey);
                }
            });
        }
    }

    interface Sink {
        void accept(ITupleReference pair, double rankKey) throws HyracksDataException;
    }

    private final IndexedPartition partition;
    private final NearestSearch<IOException> search;
    private final @Nullable Tree query;
    private final IndexedPartition.Visitor offer;
    private final IdList oneId = new IdList();

    /** The visitor offers a stored row to the search, if it counts. */
    public NearestRows(
            IndexedPartition partition,
            NearestSearch<IOException> search,
            @Nullable Tree query,
            IndexedPartition.Visitor offer) {
        this.partition = partition;
        this.search = search;
        this.query = query;
        this.offer = offer;
    }

    NearestSearch<IOException> search() {
        return search;
    }

    /** Keeps a stored row from being found again. */
    void exclude(ITupleReference row) {
        search.exclude(idOf(row), 0);
    }

    /** Returns whether the search is complete. */
    boolean widen(Probe.Effort effort) throws IOException {
        return query != null && search.widen(query, effort, (ids, id) -> partition.fetch(ids, id, offer));
    }

    public void complete() throws IOException {
        if (!widen(Probe.Effort.FULL)) {
            partition.scan(row -> {
                if (!search.hasSeen(idOf(row), 0)) {
                    offer.visit(row);
                }
            });
        }
    }

    private IdList idOf(ITupleReference row) {
        oneId.clear();
        partition.copyId(row, oneId);
        return oneId;
    }
}
