package org.asterixjedi.internal.adm;

import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.AUnionType;
import org.apache.asterix.om.types.AbstractCollectionType;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.utils.RecordUtil;
import org.jspecify.annotations.Nullable;

/**
 * What a static type says about the bytes of a value, worked out once. The bytes of a record hold neither the names
 * nor the types of its declared fields.
 */
final class Shape {
    private static final Field[] NO_FIELDS = {};

    /** Any value that describes itself: its records have no declared fields. */
    static final Shape OPEN = new Shape(ATypeTag.ANY, true, NO_FIELDS, 0, null);

    /** A declared field, with its name in standard UTF-8. */
    static final class Field {
        final byte[] name;
        final Shape shape;

        private Field(String name, Shape shape) {
            this.name = Utf8Converter.encode(name);
            this.shape = shape;
        }
    }

    /** The type of a value stored without its tag, or {@code ANY} if the tag is stored. */
    final ATypeTag tag;

    final boolean openRecord;
    final Field[] fields;
    final int nullBitmapSize;
    private final @Nullable Shape item;

    private Shape(ATypeTag tag, boolean openRecord, Field[] fields, int nullBitmapSize, @Nullable Shape item) {
        this.tag = tag;
        this.openRecord = openRecord;
        this.fields = fields;
        this.nullBitmapSize = nullBitmapSize;
        this.item = item;
    }

    static Shape of(IAType type) {
        if (type instanceof AUnionType optional) {
            return of(optional.getActualType());
        }
        if (type instanceof ARecordType record) {
            Field[] fields = new Field[record.getFieldNames().length];
            for (int i = 0; i < fields.length; i++) {
                fields[i] = new Field(record.getFieldNames()[i], of(record.getFieldTypes()[i]));
            }
            return new Shape(ATypeTag.OBJECT, record.isOpen(), fields, RecordUtil.computeNullBitmapSize(record), null);
        }
        Shape item = type instanceof AbstractCollectionType list && list.isTyped() ? of(list.getItemType()) : null;
        return new Shape(type.getTypeTag(), true, NO_FIELDS, 0, item);
    }

    Shape item() {
        return item == null ? OPEN : item;
    }
}
