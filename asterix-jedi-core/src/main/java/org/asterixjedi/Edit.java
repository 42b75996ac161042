package org.asterixjedi;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.StringJoiner;
import org.asterixjedi.internal.diff.TreeEdit;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * One step of an edit script. It concerns one node: a deleted node's children stay, and move up to its parent. What
 * does not apply is null. Pointers are RFC 6901 and refer to the documents as they were parsed, not to a state between
 * edits; a key has the pointer of its value.
 *
 * @param op what happens to the node
 * @param node the node's kind, which no rename changes
 * @param from the pointer into the first document, for a rename or deletion
 * @param to the pointer into the second document, for a rename or insertion
 * @param oldLabel the key or literal at {@code from} as JSON text, such as {@code 7}, {@code "7"} or {@code null}
 * @param newLabel the key or literal at {@code to} as JSON text
 */
public record Edit(
        Op op,
        Node node,
        @Nullable String from,
        @Nullable String to,
        @Nullable String oldLabel,
        @Nullable String newLabel) {
    /** The edit operations. Each costs 1. */
    public enum Op {
        RENAME,
        DELETE,
        INSERT
    }

    /** The kinds of node. */
    public enum Node {
        OBJECT,
        ARRAY,
        KEY,
        LITERAL
    }

    /** Returns the edit as {@code jedi_diff} gives it: an object with the fields that apply. */
    public String toJson() {
        StringJoiner json = new StringJoiner(",", "{", "}");
        addField(json, "op", quote(op.name().toLowerCase(Locale.ROOT)));
        addField(json, "node", quote(node.name().toLowerCase(Locale.ROOT)));
        addField(json, "from", from == null ? null : quote(from));
        addField(json, "to", to == null ? null : quote(to));
        addField(json, "old", oldLabel);
        addField(json, "new", newLabel);
        return json.toString();
    }

    static Edit of(TreeEdit edit, Tree a, Tree b) {
        return new Edit(
                Op.valueOf(edit.operation().name()),
                Node.valueOf(edit.kind().name()),
                edit.from(),
                edit.to(),
                label(a, edit.fromNode()),
                label(b, edit.toNode()));
    }

    private static @Nullable String label(Tree tree, int node) {
        if (node < 0 || tree.kind(node) == Kind.OBJECT || tree.kind(node) == Kind.ARRAY) {
            return null;
        }
        Object label = tree.writtenLabel(node);
        if (label instanceof Double number && Math.abs(number) >= 0x1p63 && Math.abs(number) <= 0x1p128) {
            // It may have been written as an integer, and would look rounded in a double's notation.
            return new BigDecimal(number).toPlainString();
        }
        return label instanceof String text ? quote(text) : String.valueOf(label);
    }

    private static void addField(StringJoiner json, String name, @Nullable String value) {
        if (value != null) {
            json.add(quote(name) + ":" + value);
        }
    }

    /** Also escapes lone surrogates, which no output encoding could carry. */
    static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        new String(JsonStringEncoder.getInstance().quoteAsString(text))
                .codePoints()
                .forEach(c -> {
                    if (Character.getType(c) == Character.SURROGATE) {
                        quoted.append("\\u").append(Integer.toHexString(c));
                    } else {
                        quoted.appendCodePoint(c);
                    }
                });
        return quoted.append('"').toString();
    }
}
