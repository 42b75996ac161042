package org.asterixjedi.index.runtime;

import org.apache.hyracks.api.comm.IFrameTupleAccessor;
import org.apache.hyracks.dataflow.common.comm.io.ArrayTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;

/** Two rows seen as one, without a copy, for evaluators that read both. */
public final class RowPair implements IFrameTupleReference {
    private ITupleReference left = new ArrayTupleReference();
    private ITupleReference right = left;
    private int leftWidth;

    public RowPair set(ITupleReference leftRow, ITupleReference rightRow) {
        left = leftRow;
        right = rightRow;
        leftWidth = leftRow.getFieldCount();
        return this;
    }

    @Override
    public int getFieldCount() {
        return leftWidth + right.getFieldCount();
    }

    @Override
    public byte[] getFieldData(int field) {
        return field < leftWidth ? left.getFieldData(field) : right.getFieldData(field - leftWidth);
    }

    @Override
    public int getFieldStart(int field) {
        return field < leftWidth ? left.getFieldStart(field) : right.getFieldStart(field - leftWidth);
    }

    @Override
    public int getFieldLength(int field) {
        return field < leftWidth ? left.getFieldLength(field) : right.getFieldLength(field - leftWidth);
    }

    @Override
    public IFrameTupleAccessor getFrameTupleAccessor() {
        throw new UnsupportedOperationException("A pair of rows lies in no frame");
    }

    @Override
    public int getTupleIndex() {
        throw new UnsupportedOperationException("A pair of rows lies in no frame");
    }
}
