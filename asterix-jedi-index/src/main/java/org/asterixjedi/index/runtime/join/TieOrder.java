package org.asterixjedi.index.runtime.join;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.dataflow.value.IBinaryComparator;
import org.apache.hyracks.api.dataflow.value.IBinaryComparatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;

/** Compares right rows by the sort keys after the measure, as {@code b.id} in {@code ORDER BY jedi(…), b.id}. */
public final class TieOrder {
    /** The leading keys that read the right row alone. It is {@code complete} if the sort has no others. */
    public record Spec(List<IScalarEvaluatorFactory> keys, List<IBinaryComparatorFactory> orders, boolean complete)
            implements Serializable {}

    /** An evaluator's value lasts until its next, so each row has its own. */
    private record Key(IScalarEvaluator ofOne, IScalarEvaluator ofOther, IBinaryComparator order) {}

    private final List<Key> keys = new ArrayList<>();
    private final PackedRow row;
    private final boolean complete;
    private final IPointable one = new VoidPointable();
    private final IPointable other = new VoidPointable();

    TieOrder(Spec spec, PackedRow.Layout layout, IEvaluatorContext context) throws HyracksDataException {
        row = new PackedRow(layout);
        complete = spec.complete();
        for (int i = 0; i < spec.keys().size(); i++) {
            IScalarEvaluatorFactory key = spec.keys().get(i);
            keys.add(new Key(
                    key.createScalarEvaluator(context),
                    key.createScalarEvaluator(context),
                    spec.orders().get(i).createBinaryComparator()));
        }
    }

    int compare(ByteBuffer oneRow, ByteBuffer otherRow) throws HyracksDataException {
        for (Key key : keys) {
            key.ofOne().evaluate(row.at(oneRow), one);
            key.ofOther().evaluate(row.at(otherRow), other);
            int order = key.order()
                    .compare(
                            one.getByteArray(),
                            one.getStartOffset(),
                            one.getLength(),
                            other.getByteArray(),
                            other.getStartOffset(),
                            other.getLength());
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    boolean isComplete() {
        return complete;
    }
}
