package org.asterixjedi.internal.adm;

import java.util.Arrays;
import java.util.List;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.utils.NonTaggedFormatUtil;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.hyracks.data.std.primitive.IntegerPointable;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeBuilder;
import org.asterixjedi.internal.tree.TreeOptions;

/**
 * Reads ADM bytes into a {@link Tree} in one pass, without recursion or allocation. For one thread.
 *
 * <p>Lengths and offsets in a container count from its tag, even where the tag is not stored:
 *
 * <pre>
 * record: tag, length, [open type: expanded?, [open part's offset]],
 *         [declared fields: count, [null bitmap], offsets, untagged values],
 *         [open part: count, (hash, offset)..., (name, tagged value)...]
 * list:   tag, item tag, length, count, [offsets, unless items have one size], items (tagged if the item tag is ANY)
 * </pre>
 */
public final class AdmTreeReader {
    private static final int OPEN_FIELD_ENTRY_BYTES = 2 * Integer.BYTES;

    /** A record or list whose children are being read. */
    private static final class Container {
        boolean isRecord;
        TypeLayout layout = TypeLayout.OPEN;
        int origin;
        int nextDeclaredField;
        int nullBitmap;

        /** The type of the list's items, or {@code ANY}. */
        ATypeTag itemTag = ATypeTag.ANY;

        /** The count of the open fields or items still to read, and the position of the next. */
        int remaining;

        int cursor;
    }

    private final TypeLayout rootLayout;
    private final TreeBuilder builder;
    private final Utf8Converter text = new Utf8Converter();
    private final OtherScalars otherScalars = new OtherScalars();
    private Container[] open = new Container[0];
    private int depth;

    /** A reader for the values of one static type. */
    public AdmTreeReader(IAType type, TreeOptions options) {
        rootLayout = TypeLayout.of(type);
        builder = new TreeBuilder(options);
    }

    /**
     * Fills a tree with the value whose tag is at an offset. A MISSING item of a list, which AsterixDB prints as null,
     * is a null literal, and so is a value that is itself NULL or MISSING.
     *
     * @throws org.asterixjedi.internal.tree.LimitException if the document is too large or too deep
     */
    public Tree read(byte[] bytes, int offset, Tree tree) {
        builder.begin(tree);
        depth = 0;
        value(bytes, offset + 1, AdmValues.tagAt(bytes, offset), rootLayout);
        while (depth > 0) {
            Container container = open[depth - 1];
            if (container.nextDeclaredField < container.layout.fields.length) {
                declaredField(bytes, container);
            } else if (container.remaining == 0) {
                depth--;
                builder.end();
            } else if (container.isRecord) {
                openField(bytes, container);
            } else {
                item(bytes, container);
            }
        }
        return builder.finish();
    }

    /** The options' paths that have matched nothing in any value so far. */
    public List<String> unmatchedPaths() {
        return builder.unmatchedPaths();
    }

    private void declaredField(byte[] bytes, Container record) {
        TypeLayout layout = record.layout;
        int index = record.nextDeclaredField++;
        TypeLayout.Field field = layout.fields[index];
        ATypeTag tag = field.layout.tag;
        if (layout.nullBitmapSize > 0) {
            byte bits = bytes[record.nullBitmap + index / 4];
            if (RecordUtil.isNull(bits, index)) {
                tag = ATypeTag.NULL;
            } else if (RecordUtil.isMissing(bits, index)) {
                return;
            }
        }
        if (builder.key(field.name, 0, field.name.length)) {
            int offsets = record.nullBitmap + layout.nullBitmapSize;
            value(bytes, record.origin + intAt(bytes, offsets + index * Integer.BYTES), tag, field.layout);
        }
    }

    private void openField(byte[] bytes, Container record) {
        record.remaining--;
        int position = text.read(bytes, record.cursor);
        ATypeTag tag = AdmValues.tagAt(bytes, position++);
        if (tag != ATypeTag.MISSING && builder.key(text.bytes, text.offset, text.length)) {
            record.cursor = value(bytes, position, tag, TypeLayout.OPEN);
        } else {
            record.cursor = position + AdmValues.lengthAt(tag, bytes, position);
        }
    }

    private void item(byte[] bytes, Container list) {
        list.remaining--;
        list.cursor = value(bytes, list.cursor, list.itemTag, list.layout.item());
    }

    /** Adds a scalar, or opens a container, and returns the position after the whole value. */
    private int value(byte[] bytes, int position, ATypeTag tag, TypeLayout layout) {
        switch (tag) {
            case STRING -> {
                int end = text.read(bytes, position);
                builder.string(text.bytes, text.offset, text.length);
                return end;
            }
            case ANY -> {
                return value(bytes, position + 1, AdmValues.tagAt(bytes, position), TypeLayout.OPEN);
            }
            case OBJECT -> openRecord(bytes, position, layout.tag == tag ? layout : TypeLayout.OPEN);
            case ARRAY, MULTISET -> openList(bytes, position, tag, layout.tag == tag ? layout : TypeLayout.OPEN);
            case TINYINT, SMALLINT, INTEGER, BIGINT -> builder.number(AdmValues.longAt(tag, bytes, position));
            case FLOAT, DOUBLE -> builder.number(AdmValues.doubleAt(tag, bytes, position));
            case BOOLEAN -> builder.bool(bytes[position] != 0);
            case NULL, MISSING -> builder.nullValue();
            default -> otherScalars.add(tag, bytes, position, builder);
        }
        return position + AdmValues.lengthAt(tag, bytes, position);
    }

    private void openRecord(byte[] bytes, int position, TypeLayout layout) {
        builder.startObject();
        Container record = push(true, layout, position - 1);
        int header = position + Integer.BYTES;
        int end = record.origin + intAt(bytes, position);
        int openPart = end;
        if (layout.openRecord && header < end && bytes[header++] != 0) {
            openPart = record.origin + intAt(bytes, header);
            header += Integer.BYTES;
        }
        if (layout.fields.length == 0 && openPart != header) {
            throw new UnreadableValueException();
        }
        if (openPart != end) {
            record.remaining = intAt(bytes, openPart);
            record.cursor = openPart + Integer.BYTES + record.remaining * OPEN_FIELD_ENTRY_BYTES;
        }
        record.nullBitmap = header + Integer.BYTES;
    }

    private void openList(byte[] bytes, int position, ATypeTag tag, TypeLayout layout) {
        if (tag == ATypeTag.ARRAY) {
            builder.startArray();
        } else {
            builder.startMultiset();
        }
        Container list = push(false, layout, position - 1);
        ATypeTag itemTag = AdmValues.tagAt(bytes, position);
        list.itemTag = itemTag == ATypeTag.UNION ? layout.item().tag : itemTag;
        list.remaining = intAt(bytes, position + 1 + Integer.BYTES);
        list.cursor = position + 1 + 2 * Integer.BYTES;
        if (!NonTaggedFormatUtil.isFixedSizedCollection(list.itemTag)) {
            list.cursor += list.remaining * Integer.BYTES;
        }
    }

    private Container push(boolean isRecord, TypeLayout layout, int origin) {
        if (depth == open.length) {
            open = Arrays.copyOf(open, 2 * depth + 8);
            for (int i = depth; i < open.length; i++) {
                open[i] = new Container();
            }
        }
        Container container = open[depth++];
        container.isRecord = isRecord;
        container.layout = layout;
        container.origin = origin;
        container.nextDeclaredField = 0;
        container.remaining = 0;
        return container;
    }

    private static int intAt(byte[] bytes, int position) {
        return IntegerPointable.getInteger(bytes, position);
    }
}
