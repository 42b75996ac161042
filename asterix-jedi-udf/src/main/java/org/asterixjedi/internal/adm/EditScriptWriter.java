package org.asterixjedi.internal.adm;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.apache.asterix.builders.OrderedListBuilder;
import org.apache.asterix.builders.RecordBuilder;
import org.apache.asterix.om.types.AOrderedListType;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.apache.hyracks.util.string.UTF8StringWriter;
import org.asterixjedi.internal.diff.TreeEdit;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Writes an edit script as an ADM array of open objects. */
public final class EditScriptWriter {
    private final OrderedListBuilder script = new OrderedListBuilder();
    private final RecordBuilder fields = new RecordBuilder();
    private final ArrayBackedValueStorage name = new ArrayBackedValueStorage();
    private final ArrayBackedValueStorage value = new ArrayBackedValueStorage();
    private final UTF8StringWriter strings = new UTF8StringWriter();

    /** Writes the edits that turn one tree into the other, with the array's tag. */
    public void write(List<TreeEdit> edits, Tree a, Tree b, DataOutput out) throws IOException {
        script.reset(AOrderedListType.FULL_OPEN_ORDEREDLIST_TYPE);
        for (TreeEdit edit : edits) {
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
            value.reset();
            fields.write(value.getDataOutput(), true);
            script.addItem(value);
        }
        script.write(out, true);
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
