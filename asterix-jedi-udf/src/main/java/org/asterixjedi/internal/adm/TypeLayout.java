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
final class TypeLayout {
    private static final Field[] NO_FIELDS = {};

    /** Any value that describes itself: its records have no declared fields. */
    static final TypeLayout OPEN = new TypeLayout(ATypeTag.ANY, true, NO_FIELDS, 0, null);

    /** A declared field, with its name in standard UTF-8. */
    static final class Field {
        final byte[] name;
        final TypeLayout layout;

        private Field(String name, TypeLayout layout) {
            this.name = Utf8Converter.encode(name);
            this.layout = layout;
        }
    }

    /** The type of a value stored without its tag, or {@code ANY} if the tag is stored. */
    final ATypeTag tag;

    final boolean openRecord;
    final Field[] fields;
    final int nullBitmapSize;
    private final @Nullable TypeLayout item;

    private TypeLayout(
            ATypeTag tag, boolean openRecord, Field[] fields, int nullBitmapSize, @Nullable TypeLayout item) {
        this.tag = tag;
        this.openRecord = openRecord;
        this.fields = fields;
        this.nullBitmapSize = nullBitmapSize;
        this.item = item;
    }

    static TypeLayout of(IAType type) {
        if (type instanceof AUnionType optional) {
            return of(optional.getActualType());
        }
        if (type instanceof ARecordType record) {
            Field[] fields = new Field[record.getFieldNames().length];
            for (int i = 0; i < fields.length; i++) {
                fields[i] = new Field(record.getFieldNames()[i], of(record.getFieldTypes()[i]));
            }
            return new TypeLayout(
                    ATypeTag.OBJECT, record.isOpen(), fields, RecordUtil.computeNullBitmapSize(record), null);
        }
        TypeLayout item = type instanceof AbstractCollectionType list && list.isTyped() ? of(list.getItemType()) : null;
        return new TypeLayout(type.getTypeTag(), true, NO_FIELDS, 0, item);
    }

    TypeLayout item() {
        return item == null ? OPEN : item;
    }
}
