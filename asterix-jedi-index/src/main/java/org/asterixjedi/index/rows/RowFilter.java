package org.asterixjedi.index.rows;

import org.apache.asterix.formats.nontagged.BinaryBooleanInspector;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;

/** A condition as a WHERE clause applies it: only true passes. */
public final class RowFilter {
    private final IScalarEvaluator condition;
    private final IPointable value = new VoidPointable();

    public RowFilter(IScalarEvaluatorFactory condition, IEvaluatorContext context) throws HyracksDataException {
        this.condition = condition.createScalarEvaluator(context);
    }

    public boolean accepts(IFrameTupleReference row) throws HyracksDataException {
        condition.evaluate(row, value);
        return BinaryBooleanInspector.getBooleanValue(value.getByteArray(), value.getStartOffset(), value.getLength());
    }
}
