package org.asterixjedi.index.runtime;

import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.api.comm.IFrameWriter;
import org.apache.hyracks.api.comm.VSizeFrame;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.dataflow.common.comm.io.ArrayTupleBuilder;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAppender;
import org.apache.hyracks.dataflow.common.comm.util.FrameUtils;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.internal.adm.TaggedScalar;

/** Builds an operator's output rows field by field, and sends them on in frames. */
@SuppressWarnings("deprecation") // Hyracks deprecates ArrayTupleBuilder and has nothing in its place.
public final class RowWriter {
    private final IFrameWriter writer;
    private final FrameTupleAppender appender;
    private final ArrayTupleBuilder row;
    private final int width;
    private final TaggedScalar bigint = new TaggedScalar();
    private int added;

    public RowWriter(IHyracksTaskContext context, IFrameWriter writer, int width) throws HyracksDataException {
        this.writer = writer;
        this.appender = new FrameTupleAppender(new VSizeFrame(context), true);
        this.row = new ArrayTupleBuilder(width);
        this.width = width;
    }

    /** Whether a field is MISSING, as {@link #pad} leaves it. */
    public static boolean isPadding(ITupleReference tuple, int field) {
        return tuple.getFieldData(field)[tuple.getFieldStart(field)] == ATypeTag.SERIALIZED_MISSING_TYPE_TAG;
    }

    public RowWriter add(ITupleReference tuple) throws HyracksDataException {
        return add(tuple, tuple.getFieldCount());
    }

    public RowWriter add(ITupleReference tuple, int leadingFields) throws HyracksDataException {
        for (int field = 0; field < leadingFields; field++) {
            addField(tuple.getFieldData(field), tuple.getFieldStart(field), tuple.getFieldLength(field));
        }
        return this;
    }

    public RowWriter add(long value) throws HyracksDataException {
        addValue(bigint.ofBigint(value));
        return this;
    }

    public void addValue(IValueReference value) throws HyracksDataException {
        addField(value.getByteArray(), value.getStartOffset(), value.getLength());
    }

    /** Adds NULL or MISSING fields until only {@code fieldsLeft} remain to be added. */
    public RowWriter pad(ATypeTag unknown, int fieldsLeft) throws HyracksDataException {
        byte[] value = {unknown.serialize()};
        while (added < width - fieldsLeft) {
            addField(value, 0, 1);
        }
        return this;
    }

    private void addField(byte[] bytes, int start, int length) throws HyracksDataException {
        row.addField(bytes, start, length);
        added++;
    }

    public void endRow() throws HyracksDataException {
        FrameUtils.appendToWriter(writer, appender, row.getFieldEndOffsets(), row.getByteArray(), 0, row.getSize());
        row.reset();
        added = 0;
    }

    void flush() throws HyracksDataException {
        appender.flush(writer);
    }

    public void sendRest() throws HyracksDataException {
        if (appender.getTupleCount() > 0) {
            appender.write(writer, true);
        }
    }
}
