package org.asterixjedi.internal.adm;

import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.utils.NonTaggedFormatUtil;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.DoublePointable;
import org.apache.hyracks.data.std.primitive.FloatPointable;
import org.apache.hyracks.data.std.primitive.IntegerPointable;
import org.apache.hyracks.data.std.primitive.LongPointable;
import org.apache.hyracks.data.std.primitive.ShortPointable;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;

/** Reads the type tags, lengths and numbers of ADM values. */
public final class AdmValues {
    private AdmValues() {}

    /** The type of a value that starts with its tag. */
    public static ATypeTag tagOf(IValueReference value) {
        return tagAt(value.getByteArray(), value.getStartOffset());
    }

    /** Whether the tag is NULL or MISSING. */
    public static boolean isUnknown(ATypeTag tag) {
        return tag == ATypeTag.NULL || tag == ATypeTag.MISSING;
    }

    public static boolean isNumber(ATypeTag tag) {
        return switch (tag) {
            case TINYINT, SMALLINT, INTEGER, BIGINT, FLOAT, DOUBLE -> true;
            default -> false;
        };
    }

    /** A tagged number of any type, or NaN for any other value. */
    public static double numberOrNaN(IValueReference value) {
        ATypeTag tag = tagOf(value);
        return isNumber(tag) ? doubleAt(tag, value.getByteArray(), value.getStartOffset() + 1) : Double.NaN;
    }

    /** The tagged bigint in a tuple's field. */
    public static long bigintAt(ITupleReference tuple, int field) {
        return LongPointable.getLong(tuple.getFieldData(field), tuple.getFieldStart(field) + 1);
    }

    /** The untagged number of any numeric type at an offset, rounded if it is a bigint beyond 2^53. */
    static double doubleAt(ATypeTag tag, byte[] bytes, int offset) {
        return switch (tag) {
            case FLOAT -> FloatPointable.getFloat(bytes, offset);
            case DOUBLE -> DoublePointable.getDouble(bytes, offset);
            default -> (double) longAt(tag, bytes, offset);
        };
    }

    static long longAt(ATypeTag tag, byte[] bytes, int offset) {
        return switch (tag) {
            case TINYINT -> bytes[offset];
            case SMALLINT -> ShortPointable.getShort(bytes, offset);
            case INTEGER -> IntegerPointable.getInteger(bytes, offset);
            case BIGINT -> LongPointable.getLong(bytes, offset);
            default -> throw new IllegalArgumentException(tag + " is not an integer type");
        };
    }

    /** The length of the untagged value at an offset. */
    static int lengthAt(ATypeTag tag, byte[] bytes, int offset) {
        try {
            return NonTaggedFormatUtil.getFieldValueLength(bytes, offset, tag, false);
        } catch (HyracksDataException e) {
            throw new IllegalStateException("cannot read a value of type " + tag, e);
        }
    }

    static ATypeTag tagAt(byte[] bytes, int offset) {
        return ATypeTag.VALUE_TYPE_MAPPING[bytes[offset]];
    }
}
