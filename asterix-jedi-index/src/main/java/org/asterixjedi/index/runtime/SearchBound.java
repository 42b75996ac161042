package org.asterixjedi.index.runtime;

import java.io.Serializable;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** What a search looks for on behalf of a row: a query, and a threshold around it. */
public final class SearchBound {
    /** The part that the compiler sends to the nodes. */
    public record Spec(TreeArgument.Factory query, IScalarEvaluatorFactory limit, Threshold.Kind kind)
            implements Serializable {
        public SearchBound create(IEvaluatorContext context) throws HyracksDataException {
            return new SearchBound(query.create(context), limit.createScalarEvaluator(context), kind);
        }
    }

    private final TreeArgument query;
    private final IScalarEvaluator limit;
    private final Threshold.Kind kind;
    private final IPointable value = new VoidPointable();

    private SearchBound(TreeArgument query, IScalarEvaluator limit, Threshold.Kind kind) {
        this.query = query;
        this.limit = limit;
        this.kind = kind;
    }

    /** Null if it is NULL or MISSING. */
    public @Nullable Tree query(IFrameTupleReference row) throws HyracksDataException {
        return query.treeIn(row);
    }

    public boolean queryIsMissing(IFrameTupleReference row) throws HyracksDataException {
        return query.evaluate(row) == ATypeTag.MISSING;
    }

    /** A limit that is no number gives no bound, so the condition sees it and warns as it would in a scan. */
    public Threshold threshold(IFrameTupleReference row) throws HyracksDataException {
        limit.evaluate(row, value);
        return AdmValues.isUnknown(AdmValues.tagOf(value))
                ? kind.measure().threshold(Double.NEGATIVE_INFINITY)
                : kind.at(AdmValues.numberOrNaN(value));
    }
}
