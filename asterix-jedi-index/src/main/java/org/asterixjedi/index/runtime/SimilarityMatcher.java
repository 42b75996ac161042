package org.asterixjedi.index.runtime;

import java.io.Serializable;
import java.util.List;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.jsim.Probe;

/**
 * Pairs a probe row with the indexed rows that satisfy a condition. The index only narrows down the rows that are
 * tried: the query's own condition decides on each of them.
 */
public final class SimilarityMatcher {
    /**
     * The query and the limit read the probe row. The condition reads a probe row followed by an indexed row, and
     * implies the limit.
     */
    public record Spec(
            TreeArgument.Factory query,
            IScalarEvaluatorFactory limit,
            Threshold.Kind kind,
            List<IScalarEvaluatorFactory> condition)
            implements Serializable {}

    private final IndexedRows rows;
    private final JsimProbe<HyracksDataException> probe;
    private final TreeArgument query;
    private final IScalarEvaluator limit;
    private final Threshold.Kind kind;
    private final RowFilter condition;
    private final RowPair pair = new RowPair();
    private final IPointable limitValue = new VoidPointable();
    private boolean matched;

    public SimilarityMatcher(Spec spec, IndexedRows rows, IEvaluatorContext context) throws HyracksDataException {
        this.rows = rows;
        this.probe = rows.newProbe();
        this.query = spec.query().create(context);
        this.limit = spec.limit().createScalarEvaluator(context);
        this.kind = spec.kind();
        this.condition = new RowFilter(spec.condition(), context);
    }

    /** Visits each matching pair as one row, and tells whether there was any. */
    public boolean match(IFrameTupleReference probeRow, IndexedRows.Visitor matches) throws HyracksDataException {
        matched = false;
        int tau = tauOf(probeRow);
        if (tau != Threshold.NO_MATCH) {
            rows.visit(probe.find(query.tree(), Measure.DISTANCE.threshold(tau), Probe.Effort.FULL), row -> {
                if (condition.accepts(pair.set(probeRow, row))) {
                    matched = true;
                    matches.visit(pair);
                }
            });
        }
        return matched;
    }

    private int tauOf(IFrameTupleReference probeRow) throws HyracksDataException {
        limit.evaluate(probeRow, limitValue);
        if (AdmValues.isUnknown(query.evaluate(probeRow)) || AdmValues.isUnknown(AdmValues.tagOf(limitValue))) {
            return Threshold.NO_MATCH;
        }
        // A limit that is no number gives no bound, so the condition sees it and warns as it would in a scan.
        return kind.at(AdmValues.numberOrNaN(limitValue)).mostEdits(query.tree().size());
    }
}
