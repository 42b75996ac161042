package org.asterixjedi.index.storage;

import org.apache.asterix.common.exceptions.NoOpWarningCollector;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.evaluators.EvaluatorContext;
import org.apache.hyracks.api.comm.IFrameTupleAccessor;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.index.catalog.FieldAccess;

/** Evaluates a {@link FieldAccess} on column 0 for a record that need not lie in a frame. */
public final class FieldReader implements IFrameTupleReference {
    private final IScalarEvaluator evaluator;
    private final IPointable value = new VoidPointable();
    private final IPointable source = new VoidPointable();

    public FieldReader(FieldAccess access, IHyracksTaskContext task) throws HyracksDataException {
        // A path that runs into a scalar gives MISSING, which is nothing to warn a writer about.
        evaluator = access.evaluator()
                .createScalarEvaluator(new EvaluatorContext(
                        task.getJobletContext().getServiceContext(), NoOpWarningCollector.INSTANCE));
    }

    /** The field's tagged value, which is valid until the next call. */
    public IValueReference read(ITupleReference tuple, int recordField) throws HyracksDataException {
        source.set(
                tuple.getFieldData(recordField), tuple.getFieldStart(recordField), tuple.getFieldLength(recordField));
        evaluator.evaluate(this, value);
        return value;
    }

    @Override
    public int getFieldCount() {
        return 1;
    }

    @Override
    public byte[] getFieldData(int field) {
        return source.getByteArray();
    }

    @Override
    public int getFieldStart(int field) {
        return source.getStartOffset();
    }

    @Override
    public int getFieldLength(int field) {
        return source.getLength();
    }

    @Override
    public IFrameTupleAccessor getFrameTupleAccessor() {
        throw new UnsupportedOperationException("the record is not in a frame");
    }

    @Override
    public int getTupleIndex() {
        return 0;
    }
}
