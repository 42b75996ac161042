package org.asterixjedi.index.runtime;

import java.util.List;
import org.apache.asterix.formats.nontagged.BinaryBooleanInspector;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;

/** Conditions as a series of selects applies them: only true passes, and the next one sees only what has passed. */
public final class RowFilter {
    private final IScalarEvaluator[] conditions;
    private final IPointable value = new VoidPointable();

    public RowFilter(List<IScalarEvaluatorFactory> conjuncts, IEvaluatorContext context) throws HyracksDataException {
        conditions = new IScalarEvaluator[conjuncts.size()];
        for (int i = 0; i < conditions.length; i++) {
            conditions[i] = conjuncts.get(i).createScalarEvaluator(context);
        }
    }

    public boolean accepts(IFrameTupleReference row) throws HyracksDataException {
        for (IScalarEvaluator condition : conditions) {
            condition.evaluate(row, value);
            if (!BinaryBooleanInspector.getBooleanValue(
                    value.getByteArray(), value.getStartOffset(), value.getLength())) {
                return false;
            }
        }
        return true;
    }
}
