package org.asterixjedi.index.runtime;

import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.LongPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.plan.BoundedCall;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.function.FunctionErrors;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.tree.Tree;

/** Evaluates a {@link BoundedCall}. */
public final class BoundedEvaluator implements IScalarEvaluator {
    private final TreeArgument left;
    private final TreeArgument right;
    private final IScalarEvaluator limit;
    private final boolean similarity;
    private final Distances distances = DistanceMemory.newDistances();
    private final IPointable limitValue = new VoidPointable();
    private final byte[] number = new byte[1 + Long.BYTES];

    public BoundedEvaluator(TreeArgument left, TreeArgument right, IScalarEvaluator limit, boolean similarity) {
        this.left = left;
        this.right = right;
        this.limit = limit;
        this.similarity = similarity;
        number[0] = (similarity ? ATypeTag.DOUBLE : ATypeTag.BIGINT).serialize();
    }

    @Override
    public void evaluate(IFrameTupleReference row, IPointable result) throws HyracksDataException {
        ATypeTag leftType = left.evaluate(row);
        ATypeTag rightType = right.evaluate(row);
        if (AdmValues.isUnknown(leftType) || AdmValues.isUnknown(rightType)) {
            result.set(leftType == ATypeTag.MISSING || !AdmValues.isUnknown(rightType) ? left.value() : right.value());
            return;
        }
        limit.evaluate(row, limitValue);
        try {
            LongPointable.setLong(number, 1, measure(left.tree(), right.tree(), LimitKind.read(limitValue)));
        } catch (RuntimeException e) {
            throw FunctionErrors.wrap(e);
        }
        result.set(number, 0, number.length);
    }

    /** The bits of the result. One edit of slack covers the rounding in a similarity. */
    private long measure(Tree a, Tree b, double limitNumber) {
        double bound = similarity ? (1 - limitNumber) * (a.size() + b.size()) + 1 : limitNumber;
        int tau = Double.isNaN(bound) ? JsimProbe.UNBOUNDED : (int) Math.max(0, Math.min(bound, JsimProbe.UNBOUNDED));
        int distance = distances.distanceUpTo(a, b, tau);
        return similarity ? Double.doubleToLongBits(Distances.similarity(distance, a.size(), b.size())) : distance;
    }
}
