package org.asterixjedi.internal.adm;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.apache.asterix.builders.RecordBuilder;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.apache.hyracks.util.string.UTF8StringWriter;
import org.asterixjedi.internal.diff.TreeEdit;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Writes an edit script as an ADM array of open objects. */
public final class EditScriptWriter {
    /** The tags of the list and its items, its length and its count. */
    private static final int LIST_HEADER_BYTES = 2 + 2 * Integer.BYTES;

    private final long mostBytes;
    private final RecordBuilder fields = new RecordBuilder();
    private final ArrayBackedValueStorage name = new ArrayBackedValueStorage();
    private final ArrayBackedValueStorage value = new ArrayBackedValueStorage();
    private final UTF8StringWriter strings = new UTF8StringWriter();

    /** A writer that refuses a script of more than this many bytes. */
    public EditScriptWriter(long memoryBudget) {
        mostBytes = Math.min(memoryBudget, Integer.MAX_VALUE / 4);
    }

    /** Writes the edits that turn one tree into the other, with the array's tag. */
    public void write(List<TreeEdit> edits, Tree a, Tree b, DataOutput out) throws IOException {
        // The engine's list builder takes time in the square of a list's length, and cannot be cancelled.
        ArrayBackedValueStorage items = new ArrayBackedValueStorage();
        int[] offsets = new int[edits.size()];
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = items.getLength();
            writeEdit(edits.get(i), a, b, items.getDataOutput());
            if (items.getLength() > mostBytes) {
                throw new LimitException("the edit script exceeds the memory budget of " + mostBytes + " bytes");
            }
        }
        int firstItem = LIST_HEADER_BYTES + offsets.length * Integer.BYTES;
        out.writeByte(ATypeTag.SERIALIZED_ORDEREDLIST_TYPE_TAG);
        out.writeByte(ATypeTag.ANY.serialize());
        out.writeInt(firstItem + items.getLength());
        out.writeInt(offsets.length);
        for (int offset : offsets) {
            out.writeInt(firstItem + offset);
        }
        out.write(items.getByteArray(), 0, items.getLength());
    }

    private void writeEdit(TreeEdit edit, Tree a, Tree b, DataOutput out) throws IOException {
        fields.reset(RecordUtil.FULLY_OPEN_RECORD_TYPE);
        addField("op", edit.operation().name().toLowerCase(Locale.ROOT));
        addField("node", edit.kind().name().toLowerCase(Locale.ROOT));
        if (edit.from() != null) {
            addField("from", edit.from());
        }
        if (edit.to() != null) {
            addField("to", edit.to());
        }
        boolean labelled = edit.kind() == Kind.KEY || edit.kind() == Kind.LITERAL;
        if (labelled && edit.from() != null) {
            addField("old", a.label(edit.fromNode()));
        }
        if (labelled && edit.to() != null) {
            addField("new", b.label(edit.toNode()));
        }
        fields.write(out, true);
    }

    private void addField(String fieldName, @Nullable Object label) throws IOException {
        name.reset();
        writeLabel(fieldName, name.getDataOutput());
        value.reset();
        writeLabel(label, value.getDataOutput());
        fields.addField(name, value);
    }

    private void writeLabel(@Nullable Object label, DataOutput out) throws IOException {
        if (label == null) {
            out.writeByte(ATypeTag.SERIALIZED_NULL_TYPE_TAG);
        } else if (label instanceof String text) {
            out.writeByte(ATypeTag.SERIALIZED_STRING_TYPE_TAG);
            strings.writeUTF8(text, out);
        } else if (label instanceof Boolean truth) {
            out.writeByte(ATypeTag.SERIALIZED_BOOLEAN_TYPE_TAG);
            out.writeBoolean(truth);
        } else if (label instanceof Long integer) {
            out.writeByte(ATypeTag.SERIALIZED_INT64_TYPE_TAG);
            out.writeLong(integer);
        } else if (label instanceof Tree.OtherScalar scalar) {
            out.writeByte(OtherScalars.tagNamed(scalar.typeName()).serialize());
            ByteBuffer bytes = scalar.bytes();
            while (bytes.hasRemaining()) {
                out.writeByte(bytes.get());
            }
        } else {
            out.writeByte(ATypeTag.SERIALIZED_DOUBLE_TYPE_TAG);
            out.writeDouble((Double) label);
        }
    }
}
