package org.asterixjedi.internal.adm;

import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.asterix.builders.RecordBuilder;
import org.apache.asterix.dataflow.data.nontagged.serde.AObjectSerializerDeserializer;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.apache.hyracks.util.string.UTF8StringWriter;
import org.asterixjedi.internal.patch.JsonValue;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Writes Java values as tagged, fully open ADM, which can be read without a type. */
public final class AdmWriter {
    /** The tags of a list and its items, its length and its count. */
    private static final int LIST_HEADER_BYTES = 2 + 2 * Integer.BYTES;

    private final UTF8StringWriter strings = new UTF8StringWriter();
    private final TaggedScalar scalar = new TaggedScalar();

    /** A value of a kind that {@link #write} takes, in a buffer of its own. */
    public static IValueReference bytesOf(@Nullable Object value) throws HyracksDataException {
        ArrayBackedValueStorage bytes = new ArrayBackedValueStorage();
        new AdmWriter().write(value, bytes.getDataOutput());
        return bytes;
    }

    /** Takes a tree's label, one of the engine's objects, tagged bytes, a builder from here, or a list of any of these. */
    private void write(@Nullable Object value, DataOutput out) throws HyracksDataException {
        try {
            writeByKind(value, out);
        } catch (IOException e) {
            throw HyracksDataException.create(e);
        }
    }

    private void writeByKind(@Nullable Object value, DataOutput out) throws IOException {
        switch (value) {
            case null -> write(scalar.ofUnknown(ATypeTag.NULL), out);
            case String text -> {
                out.writeByte(ATypeTag.SERIALIZED_STRING_TYPE_TAG);
                strings.writeUTF8(text, out);
            }
            case Boolean truth -> write(scalar.ofBoolean(truth), out);
            case Long _, Integer _ -> write(scalar.ofBigint(((Number) value).longValue()), out);
            case Double _, BigInteger _ -> write(scalar.ofDouble(((Number) value).doubleValue()), out);
            case JsonValue json -> write(json.kind == Kind.LITERAL ? json.label : container(json), out);
            case IValueReference bytes -> out.write(bytes.getByteArray(), bytes.getStartOffset(), bytes.getLength());
            case OpenRecord record -> record.writeAndClear(out);
            case OpenList list -> list.writeTo(out);
            case Tree.OtherScalar other -> {
                out.writeByte(OtherScalars.tagNamed(other.typeName()).serialize());
                for (ByteBuffer bytes = other.bytes().duplicate(); bytes.hasRemaining(); ) {
                    out.writeByte(bytes.get());
                }
            }
            case Map<?, ?> members -> {
                OpenRecord record = new OpenRecord();
                for (Map.Entry<?, ?> member : members.entrySet()) {
                    record.with(member.getKey().toString(), member.getValue());
                }
                record.writeAndClear(out);
            }
            case List<?> items -> {
                OpenList list = new OpenList(ATypeTag.ARRAY);
                for (Object item : items) {
                    list.add(item);
                }
                list.writeTo(out);
            }
            default -> AObjectSerializerDeserializer.INSTANCE.serialize((IAObject) value, out);
        }
    }

    private static Object container(JsonValue json) throws HyracksDataException {
        OpenList list = new OpenList(json.isOrdered ? ATypeTag.ARRAY : ATypeTag.MULTISET);
        for (JsonValue item : json.items) {
            list.add(item);
        }
        OpenRecord record = new OpenRecord();
        for (Map.Entry<String, JsonValue> member : json.members.entrySet()) {
            record.with(member.getKey(), member.getValue());
        }
        return json.kind == Kind.OBJECT ? record : list;
    }

    /** Builds an object. Writing it empties it for the next. */
    public static final class OpenRecord {
        private final AdmWriter writer = new AdmWriter();
        private final RecordBuilder fields = new RecordBuilder();
        private final ArrayBackedValueStorage nameBytes = new ArrayBackedValueStorage();
        private final ArrayBackedValueStorage valueBytes = new ArrayBackedValueStorage();

        public OpenRecord() {
            fields.reset(RecordUtil.FULLY_OPEN_RECORD_TYPE);
        }

        public OpenRecord with(Object name, @Nullable Object value) throws HyracksDataException {
            nameBytes.reset();
            writer.write(name, nameBytes.getDataOutput());
            valueBytes.reset();
            writer.write(value, valueBytes.getDataOutput());
            fields.addField(nameBytes, valueBytes);
            return this;
        }

        public byte[] toBytes() throws HyracksDataException {
            IValueReference bytes = bytesOf(this);
            return Arrays.copyOf(bytes.getByteArray(), bytes.getLength());
        }

        private void writeAndClear(DataOutput out) throws IOException {
            fields.write(out, true);
            fields.reset(RecordUtil.FULLY_OPEN_RECORD_TYPE);
        }
    }

    /** Builds an array or a multiset. The engine's builder takes time in the square of the length. */
    public static final class OpenList {
        private final AdmWriter writer = new AdmWriter();
        private final ArrayBackedValueStorage items = new ArrayBackedValueStorage();
        private final ATypeTag tag;
        private int[] offsets = new int[8];
        private int count;

        public OpenList(ATypeTag tag) {
            this.tag = tag;
        }

        public void add(@Nullable Object item) throws HyracksDataException {
            if (count == offsets.length) {
                offsets = Arrays.copyOf(offsets, 2 * count);
            }
            offsets[count++] = items.getLength();
            writer.write(item, items.getDataOutput());
        }

        int itemBytes() {
            return items.getLength();
        }

        void writeTo(DataOutput out) throws IOException {
            int firstItem = LIST_HEADER_BYTES + count * Integer.BYTES;
            out.writeByte(tag.serialize());
            out.writeByte(ATypeTag.ANY.serialize());
            out.writeInt(firstItem + items.getLength());
            out.writeInt(count);
            for (int i = 0; i < count; i++) {
                out.writeInt(firstItem + offsets[i]);
            }
            writer.write(items, out);
        }
    }
}
