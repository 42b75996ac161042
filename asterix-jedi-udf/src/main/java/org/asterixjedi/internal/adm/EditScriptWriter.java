package org.asterixjedi.internal.adm;

import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.asterix.om.types.ATypeTag;
import org.asterixjedi.internal.diff.TreeEdit;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;

/** Writes an edit script as an ADM array of open objects. */
public final class EditScriptWriter {
    private final long mostBytes;
    private final AdmWriter.OpenRecord fields = new AdmWriter.OpenRecord();

    /** A writer that refuses a script of more than this many bytes. */
    public EditScriptWriter(long memoryBudget) {
        mostBytes = Math.min(memoryBudget, Integer.MAX_VALUE / 4);
    }

    /** Writes the edits that turn one tree into the other, with the array's tag. */
    public void write(List<TreeEdit> edits, Tree a, Tree b, DataOutput out) throws IOException {
        AdmWriter.OpenList items = new AdmWriter.OpenList(ATypeTag.ARRAY);
        for (TreeEdit edit : edits) {
            items.add(fieldsOf(edit, a, b));
            if (items.itemBytes() > mostBytes) {
                throw new LimitException("the edit script exceeds the memory budget of " + mostBytes + " bytes");
            }
        }
        items.writeTo(out);
    }

    private AdmWriter.OpenRecord fieldsOf(TreeEdit edit, Tree a, Tree b) throws IOException {
        fields.with("op", edit.operation().name().toLowerCase(Locale.ROOT));
        fields.with("node", edit.kind().name().toLowerCase(Locale.ROOT));
        if (edit.from() != null) {
            fields.with("from", edit.from());
        }
        if (edit.to() != null) {
            fields.with("to", edit.to());
        }
        boolean labelled = edit.kind() == Kind.KEY || edit.kind() == Kind.LITERAL;
        if (labelled && edit.from() != null) {
            fields.with("old", a.writtenLabel(edit.fromNode()));
        }
        if (labelled && edit.to() != null) {
            fields.with("new", b.writtenLabel(edit.toNode()));
        }
        return fields;
    }
}
