package org.asterixjedi.index.runtime.join;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.hyracks.api.comm.IFrameTupleAccessor;
import org.apache.hyracks.data.std.primitive.IntegerPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;

/** A row as it lies in a frame: where each field ends, and then the fields. A join stores its rows so. */
public final class PackedRow implements IFrameTupleReference {
    /** The fields that a row of {@code width} shows, in their order. */
    public record Layout(int width, List<Integer> shown) implements Serializable {}

    private final int headerBytes;
    private final int[] shown;
    private byte[] bytes = new byte[0];
    private int start;

    PackedRow(Layout layout) {
        headerBytes = layout.width() * Integer.BYTES;
        shown = layout.shown().stream().mapToInt(field -> field).toArray();
    }

    /** The bytes of a row that lies in a frame, for as long as that does. */
    static ByteBuffer bytesOf(IFrameTupleReference row) {
        IFrameTupleAccessor frame = row.getFrameTupleAccessor();
        return ByteBuffer.wrap(
                frame.getBuffer().array(),
                frame.getTupleStartOffset(row.getTupleIndex()),
                frame.getTupleLength(row.getTupleIndex()));
    }

    @SuppressWarnings("ByteBufferBackingArray") // Every row is a whole array, wrapped.
    PackedRow at(ByteBuffer row) {
        bytes = row.array();
        start = row.position();
        return this;
    }

    @Override
    public int getFieldCount() {
        return shown.length;
    }

    @Override
    public byte[] getFieldData(int field) {
        return bytes;
    }

    @Override
    public int getFieldStart(int field) {
        return start + headerBytes + endOf(shown[field] - 1);
    }

    @Override
    public int getFieldLength(int field) {
        return endOf(shown[field]) - endOf(shown[field] - 1);
    }

    @Override
    public IFrameTupleAccessor getFrameTupleAccessor() {
        throw new UnsupportedOperationException("A stored row lies in no frame");
    }

    @Override
    public int getTupleIndex() {
        throw new UnsupportedOperationException("A stored row lies in no frame");
    }

    private int endOf(int field) {
        return field < 0 ? 0 : IntegerPointable.getInteger(bytes, start + field * Integer.BYTES);
    }
}
