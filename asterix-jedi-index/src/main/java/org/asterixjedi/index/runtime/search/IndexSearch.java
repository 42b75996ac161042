package org.asterixjedi.index.runtime.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowFilter;
import org.asterixjedi.index.runtime.RowPair;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.SearchBound;
import org.asterixjedi.internal.jsim.Candidates;
import org.asterixjedi.internal.jsim.IdSet;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.spill.IdList;
import org.asterixjedi.internal.tree.Tree;

/**
 * A lookup: emits each input row with each of its matches in this partition. The index only narrows down the records
 * that are tried, and the query's own condition decides on each of them.
 */
public final class IndexSearch extends PartitionProcessor {
    /**
     * The bounds read the input row, and the condition that row followed by a stored one.
     *
     * @param bounds a match is within at least one of these
     * @param orUnknown or else its document or a query is NULL or MISSING
     */
    public record Spec(
            IndexedPartition.Spec index,
            Scoring scoring,
            List<SearchBound.Spec> bounds,
            boolean orUnknown,
            List<IScalarEvaluatorFactory> condition)
            implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws HyracksDataException {
            List<SearchBound> evaluators = new ArrayList<>();
            for (SearchBound.Spec bound : bounds) {
                evaluators.add(bound.create(task.evaluatorContext()));
            }
            return new IndexSearch(this, evaluators, new RowFilter(condition, task.evaluatorContext()), task);
        }
    }

    /** In nanoseconds. Beyond it, several bounds together may cost a third of a scan. */
    private static final long NEGLIGIBLE_COST = 4_000_000;

    private final List<SearchBound> bounds;
    private final boolean orUnknown;
    private final RowFilter condition;
    private final Probe<IOException> probe;
    private final IdSet union = new IdSet();
    private final RowPair pair = new RowPair();

    private IndexSearch(Spec spec, List<SearchBound> bounds, RowFilter condition, Task task)
            throws HyracksDataException {
        super(spec.index(), task);
        this.bounds = bounds;
        this.orUnknown = spec.orUnknown();
        this.condition = condition;
        this.probe = partition.newProbe(spec.scoring());
    }

    @Override
    public void process(IFrameTupleReference row) throws IOException {
        IndexedPartition.Visitor emit = stored -> {
            if (condition.accepts(pair.set(row, stored))) {
                task.output().add(pair).endRow();
            }
        };
        if (!gatherCandidates(row)) {
            partition.scan(emit);
            return;
        }
        for (int id = 0; id < union.ids().count(); id++) {
            partition.fetch(union.ids(), id, emit);
        }
    }

    /** False if a scan is the better way. */
    private boolean gatherCandidates(IFrameTupleReference row) throws IOException {
        union.clear();
        long cost = 0;
        for (SearchBound bound : bounds) {
            Tree query = bound.query(row);
            if (query == null) {
                if (orUnknown) {
                    return false;
                }
                continue;
            }
            Candidates candidates = probe.find(query, bound.threshold(row), Probe.Effort.FULL);
            if (candidates == null || (cost > NEGLIGIBLE_COST && cost > partition.scanCost() / 3)) {
                return false;
            }
            cost += probe.lastCost();
            for (int i = 0; i < candidates.count(); i++) {
                add(candidates.ids(), candidates.id(i));
            }
        }
        IdList unknown = orUnknown ? probe.findUnknown(Probe.Effort.FULL) : new IdList();
        for (int id = 0; unknown != null && id < unknown.count(); id++) {
            add(unknown, id);
        }
        return unknown != null;
    }

    private void add(IdList ids, int id) {
        if (union.find(ids, id) == IdSet.ABSENT) {
            union.add(ids, id);
        }
    }
}
