package org.asterixjedi.internal.adm;

import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.DoublePointable;
import org.apache.hyracks.data.std.primitive.LongPointable;

/** A reused buffer that holds one small ADM value with its tag. Each {@code of} method replaces the value. */
public final class TaggedScalar implements IValueReference {
    /** The length of a bigint or a double. */
    public static final int NUMBER_BYTES = 1 + Long.BYTES;

    private final byte[] bytes = new byte[NUMBER_BYTES];
    private int length;

    /** Writes a tagged bigint at the start of an array. */
    public static void putBigint(byte[] target, long value) {
        target[0] = ATypeTag.SERIALIZED_INT64_TYPE_TAG;
        LongPointable.setLong(target, 1, value);
    }

    public TaggedScalar ofBigint(long value) {
        putBigint(bytes, value);
        length = NUMBER_BYTES;
        return this;
    }

    public TaggedScalar ofDouble(double value) {
        DoublePointable.setDouble(bytes, 1, value);
        return tagged(ATypeTag.DOUBLE, NUMBER_BYTES);
    }

    public TaggedScalar ofBoolean(boolean value) {
        bytes[1] = (byte) (value ? 1 : 0);
        return tagged(ATypeTag.BOOLEAN, 2);
    }

    /** NULL or MISSING. */
    public TaggedScalar ofUnknown(ATypeTag tag) {
        return tagged(tag, 1);
    }

    private TaggedScalar tagged(ATypeTag tag, int totalLength) {
        bytes[0] = tag.serialize();
        length = totalLength;
        return this;
    }

    @Override
    public byte[] getByteArray() {
        return bytes;
    }

    @Override
    public int getStartOffset() {
        return 0;
    }

    @Override
    public int getLength() {
        return length;
    }
}
