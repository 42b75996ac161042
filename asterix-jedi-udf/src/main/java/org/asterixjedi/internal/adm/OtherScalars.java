package org.asterixjedi.internal.adm;

import java.util.Arrays;
import java.util.Locale;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.data.std.primitive.DoublePointable;
import org.asterixjedi.internal.tree.TreeBuilder;

/**
 * The labels of the scalars that JSON lacks: the name of the type's tag and the value's own bytes. Index keys hash
 * them, so they are part of the stored format.
 */
final class OtherScalars {
    private static final String[] TYPE_NAMES = Arrays.stream(ATypeTag.VALUE_TYPE_MAPPING)
            .map(tag -> tag == null ? "" : tag.name().toLowerCase(Locale.ROOT))
            .toArray(String[]::new);

    private byte[] buffer = new byte[0];

    static ATypeTag tagNamed(String typeName) {
        return ATypeTag.valueOf(typeName.toUpperCase(Locale.ROOT));
    }

    void add(ATypeTag tag, byte[] bytes, int position, TreeBuilder builder) {
        String name = TYPE_NAMES[tag.serialize()];
        int length = AdmValues.lengthAt(tag, bytes, position);
        switch (tag) {
            case POINT, POINT3D, LINE, RECTANGLE, CIRCLE, POLYGON ->
                builder.scalar(name, withCanonicalCoordinates(bytes, position, length), 0, length);
            default -> builder.scalar(name, bytes, position, length);
        }
    }

    /** Coordinates are equal as other numbers are: -0.0 is 0. They follow a polygon's two-byte count of points. */
    private byte[] withCanonicalCoordinates(byte[] bytes, int position, int length) {
        if (buffer.length < length) {
            buffer = new byte[length];
        }
        System.arraycopy(bytes, position, buffer, 0, length);
        for (int at = length % Double.BYTES; at < length; at += Double.BYTES) {
            DoublePointable.setDouble(buffer, at, DoublePointable.getDouble(buffer, at) + 0.0);
        }
        return buffer;
    }
}
