package org.asterixjedi.index.runtime.search;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.index.runtime.RowFilter;
import org.asterixjedi.index.runtime.RowPair;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.jsim.Candidates;
import org.asterixjedi.internal.jsim.IdList;
import org.asterixjedi.internal.jsim.IdSet;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.jsim.Probe;

/**
 * Finds the rows of one partition that can be among the k nearest to a query, ties included. It widens the threshold of
 * a probe until that reaches the k-th best distance so far, and computes no distance beyond this running bound. The
 * distance is not a metric, so nothing but a probe rules a row out.
 */
public final class NearestRows {
    /** The distance of a row whose field is NULL or MISSING, which sorts before all numbers. */
    static final int UNKNOWN = -1;

    static final int NOTHING_COVERED = -2;

    /** The query reads the input row. The document and the condition read the input row followed by a stored row. */
    public record Spec(
            IndexedPartition.Spec index,
            TreeArgument.Factory query,
            TreeArgument.Factory document,
            List<IScalarEvaluatorFactory> condition,
            int k)
            implements Serializable {}

    interface Sink {
        void accept(ITupleReference pair, int distance) throws HyracksDataException;
    }

    private final IndexedPartition partition;
    private final JsimProbe<HyracksDataException> probe;
    private final TreeArgument query;
    private final TreeArgument document;
    private final RowFilter condition;
    private final int k;
    private final Distances distances = DistanceMemory.newDistances();
    private final PriorityQueue<Integer> best = new PriorityQueue<>(Comparator.reverseOrder());
    private final IdSet seen = new IdSet();
    private final IdList oneId = new IdList();
    private final RowPair pair = new RowPair();
    private int covered = NOTHING_COVERED;

    NearestRows(Spec spec, IndexedPartition partition, IEvaluatorContext context) throws HyracksDataException {
        this.partition = partition;
        this.probe = partition.newProbe();
        this.query = spec.query().create(context);
        this.document = spec.document().create(context);
        this.condition = new RowFilter(spec.condition(), context);
        this.k = spec.k();
    }

    /** The distance up to which every row that counts has been found. */
    int covered() {
        return covered;
    }

    void resumeAfter(int distance) {
        covered = distance;
    }

    /** Counts a row that was found elsewhere towards the k nearest. */
    void count(int distance) {
        best.add(distance);
        if (best.size() > k) {
            best.poll();
        }
    }

    /** Keeps a stored row from being found again. */
    void exclude(ITupleReference row) {
        seen.add(idOf(row), 0);
    }

    /** Probes with a growing threshold. Returns whether the search is complete. */
    boolean widen(IFrameTupleReference input, Probe.Effort effort, Sink sink) throws HyracksDataException {
        if (AdmValues.isUnknown(query.evaluate(input))) {
            return false;
        }
        if (covered < UNKNOWN) {
            IdList unknown = probe.findUnknown(effort);
            if (unknown == null) {
                return false;
            }
            for (int id = 0; id < unknown.count(); id++) {
                fetchUnseen(input, unknown, id, sink);
            }
            covered = UNKNOWN;
        }
        while (covered < bound()) {
            // Beyond the query's size, labels no longer tell rows apart.
            int tau = covered > query.tree().size() ? bound() : Math.min(bound(), 2 * covered + 3);
            Candidates candidates = probe.find(query.tree(), Measure.DISTANCE.threshold(tau), effort);
            if (candidates == null) {
                return false;
            }
            for (int i = 0; i < candidates.count(); i++) {
                fetchUnseen(input, candidates.ids(), candidates.id(i), sink);
            }
            covered = tau;
        }
        return true;
    }

    void scanRest(IFrameTupleReference input, Sink sink) throws HyracksDataException {
        partition.scan(row -> {
            if (seen.find(idOf(row), 0) == IdSet.ABSENT) {
                consider(input, row, sink);
            }
        });
    }

    private void fetchUnseen(IFrameTupleReference input, IdList ids, int id, Sink sink) throws HyracksDataException {
        if (seen.find(ids, id) == IdSet.ABSENT) {
            seen.add(ids, id);
            partition.fetch(ids, id, row -> consider(input, row, sink));
        }
    }

    private void consider(IFrameTupleReference input, ITupleReference row, Sink sink) throws HyracksDataException {
        if (!condition.accepts(pair.set(input, row))) {
            return;
        }
        int distance = UNKNOWN;
        if (!AdmValues.isUnknown(query.evaluate(input)) && !AdmValues.isUnknown(document.evaluate(pair))) {
            if (bound() == UNKNOWN) {
                return;
            }
            distance = distances.distanceUpTo(query.tree(), document.tree(), bound());
        }
        if (distance <= bound()) {
            count(distance);
            sink.accept(pair, distance);
        }
    }

    private int bound() {
        return best.size() < k ? Threshold.UNBOUNDED : best.element();
    }

    private IdList idOf(ITupleReference row) {
        oneId.clear();
        partition.copyId(row, oneId);
        return oneId;
    }
}
