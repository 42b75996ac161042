package org.asterixjedi.internal.adm;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.asterix.builders.IAsterixListBuilder;
import org.apache.asterix.builders.OrderedListBuilder;
import org.apache.asterix.builders.RecordBuilder;
import org.apache.asterix.builders.UnorderedListBuilder;
import org.apache.asterix.om.pointables.base.DefaultOpenFieldType;
import org.apache.asterix.om.types.AOrderedListType;
import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.AUnionType;
import org.apache.asterix.om.types.AUnorderedListType;
import org.apache.asterix.om.types.AbstractCollectionType;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.apache.hyracks.util.string.UTF8StringWriter;
import org.asterixjedi.internal.tree.TreeBuilder;

/** Makes random types, and values of them twice over: with AsterixDB's own builders, and as a tree's events. */
final class RandomValue {
    private static final List<String> TEXTS =
            List.of("", "a", "b", "é", "한", "\0", "a\0😀", "😀", "\ud83d", "\ude00\ud83d", "x".repeat(200));
    private static final List<IAType> SCALARS = List.of(
            BuiltinType.AINT8,
            BuiltinType.AINT16,
            BuiltinType.AINT32,
            BuiltinType.AINT64,
            BuiltinType.AFLOAT,
            BuiltinType.ADOUBLE,
            BuiltinType.ABOOLEAN,
            BuiltinType.ASTRING);
    private static final List<IAType> OPEN_CONTAINERS = List.of(
            DefaultOpenFieldType.NESTED_OPEN_RECORD_TYPE,
            DefaultOpenFieldType.NESTED_OPEN_AORDERED_LIST_TYPE,
            DefaultOpenFieldType.NESTED_OPEN_AUNORDERED_LIST_TYPE);

    private final Random random;
    private final TreeBuilder events;

    RandomValue(Random random, TreeBuilder events) {
        this.random = random;
        this.events = events;
    }

    IAType type(int levels) {
        return switch (levels == 0 ? 0 : random.nextInt(5)) {
            case 0 -> pick(SCALARS);
            case 1 -> new AOrderedListType(random.nextBoolean() ? type(levels - 1) : BuiltinType.ANY, null);
            case 2 -> new AUnorderedListType(type(levels - 1), null);
            default -> {
                String[] names = names().subList(0, random.nextInt(7)).toArray(String[]::new);
                IAType[] types = new IAType[names.length];
                for (int i = 0; i < types.length; i++) {
                    IAType type = type(levels - 1);
                    types[i] = random.nextInt(3) == 0 ? AUnionType.createUnknownableType(type) : type;
                }
                yield new ARecordType("Random", names, types, random.nextBoolean());
            }
        };
    }

    ArrayBackedValueStorage value(IAType type, int openLevels) throws IOException {
        if (type.getTypeTag() == ATypeTag.ANY) {
            IAType actual = pick(openLevels > 0 && random.nextBoolean() ? OPEN_CONTAINERS : SCALARS);
            return value(random.nextInt(8) == 0 ? BuiltinType.ANULL : actual, openLevels - 1);
        }
        ArrayBackedValueStorage bytes = new ArrayBackedValueStorage();
        DataOutput out = bytes.getDataOutput();
        out.writeByte(type.getTypeTag().serialize());
        if (type instanceof ARecordType record) {
            record(record, openLevels, out);
        } else if (type instanceof AbstractCollectionType list) {
            list(list, openLevels, out);
        } else {
            scalar(type.getTypeTag(), out);
        }
        return bytes;
    }

    private void record(ARecordType type, int openLevels, DataOutput out) throws IOException {
        RecordBuilder record = new RecordBuilder();
        record.reset(type);
        events.startObject();
        for (int i = 0; i < type.getFieldNames().length; i++) {
            IAType field = type.getFieldTypes()[i];
            if (field instanceof AUnionType optional) {
                field = pick(List.of(BuiltinType.AMISSING, BuiltinType.ANULL, optional.getActualType()));
            }
            if (field.getTypeTag() != ATypeTag.MISSING) {
                events.key(type.getFieldNames()[i]);
                record.addField(i, value(field, openLevels));
            }
        }
        for (String name : names().subList(0, type.isOpen() ? random.nextInt(4) : 0)) {
            if (!type.isClosedField(name)) {
                events.key(name);
                ArrayBackedValueStorage taggedName = new ArrayBackedValueStorage();
                taggedName.getDataOutput().writeByte(ATypeTag.SERIALIZED_STRING_TYPE_TAG);
                new UTF8StringWriter().writeUTF8(name, taggedName.getDataOutput());
                record.addField(taggedName, value(BuiltinType.ANY, openLevels));
            }
        }
        events.end();
        record.write(out, false);
    }

    private void list(AbstractCollectionType type, int openLevels, DataOutput out) throws IOException {
        IAsterixListBuilder list;
        if (type.getTypeTag() == ATypeTag.ARRAY) {
            list = new OrderedListBuilder();
            events.startArray();
        } else {
            list = new UnorderedListBuilder();
            events.startMultiset();
        }
        list.reset(type);
        for (int items = random.nextInt(4); items > 0; items--) {
            list.addItem(value(type.getItemType(), openLevels));
        }
        events.end();
        list.write(out, false);
    }

    private void scalar(ATypeTag tag, DataOutput out) throws IOException {
        byte number = (byte) random.nextInt();
        String text = pick(TEXTS);
        switch (tag) {
            case TINYINT -> out.writeByte(number);
            case SMALLINT -> out.writeShort(number);
            case INTEGER -> out.writeInt(number);
            case BIGINT -> out.writeLong(number);
            case FLOAT -> out.writeFloat(number);
            case DOUBLE -> out.writeDouble(number);
            case BOOLEAN -> out.writeBoolean(number > 0);
            case STRING -> new UTF8StringWriter().writeUTF8(text, out);
            default -> {} // NULL is its tag alone.
        }
        switch (tag) {
            case BOOLEAN -> events.bool(number > 0);
            case STRING -> events.string(text);
            case NULL -> events.nullValue();
            default -> events.number(number);
        }
    }

    private List<String> names() {
        List<String> names = new ArrayList<>(TEXTS);
        Collections.shuffle(names, random);
        return names;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
