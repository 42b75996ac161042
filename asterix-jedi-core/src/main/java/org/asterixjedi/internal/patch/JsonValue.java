package org.asterixjedi.internal.patch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeBuilder;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/** A document or a part of one that can be changed in place, which a {@link Tree} cannot. */
public final class JsonValue {
    public final Kind kind;
    public final boolean isOrdered;
    public final Map<String, JsonValue> members = new LinkedHashMap<>(0);
    public final List<JsonValue> items = new ArrayList<>(0);

    /** A literal's value, as {@link Tree#label} has it. */
    public final @Nullable Object label;

    /** How a text wrote this number, such as 1.50. */
    public @Nullable String spelling;

    @Nullable
    JsonValue parent;

    String name = "";

    JsonValue(Kind kind, boolean isOrdered, @Nullable Object label) {
        this.kind = kind;
        this.isOrdered = isOrdered;
        this.label = label;
    }

    public static JsonValue of(Tree tree) {
        Deque<JsonValue> done = new ArrayDeque<>();
        for (int node = 0; node < tree.size(); node++) {
            if (tree.kind(node) == Kind.KEY) {
                done.getLast().name = String.valueOf(tree.label(node));
                continue;
            }
            JsonValue value = new JsonValue(tree.kind(node), tree.isOrdered(node), tree.label(node));
            JsonValue[] children = new JsonValue[tree.children(node).length];
            for (int at = children.length - 1; at >= 0; at--) {
                children[at] = done.removeLast();
            }
            Stream.of(children).forEach(child -> value.put(child.name, value.items.size(), child));
            done.add(value);
        }
        return done.getLast();
    }

    public Collection<JsonValue> children() {
        return kind == Kind.OBJECT ? members.values() : items;
    }

    /** Into an object by the name, in place of any such member; or into an array, before the index. */
    JsonValue put(String key, int index, JsonValue child) {
        child.parent = this;
        child.name = key;
        if (kind == Kind.OBJECT) {
            Optional.ofNullable(members.put(key, child)).ifPresent(replaced -> replaced.parent = null);
        } else {
            items.add(index, child);
        }
        return this;
    }

    void detach() {
        if (parent != null) {
            parent.members.remove(name);
            parent.items.remove(this);
        }
        parent = null;
    }

    /** A copy without the children. */
    JsonValue shell() {
        JsonValue shell = new JsonValue(kind, isOrdered, label);
        shell.spelling = spelling;
        return shell;
    }

    JsonValue copy() {
        JsonValue copy = shell();
        for (JsonValue child : children()) {
            copy.put(child.name, copy.items.size(), child.copy());
        }
        return copy;
    }

    /** This and all values within it, each after its children. */
    public List<JsonValue> all() {
        List<JsonValue> all = new ArrayList<>();
        addAll(all);
        return all;
    }

    private void addAll(List<JsonValue> all) {
        for (JsonValue child : children()) {
            child.addAll(all);
        }
        all.add(this);
    }

    /** @throws LimitException if it is past the limits of a document */
    Tree tree(TreeOptions options) {
        TreeBuilder builder = new TreeBuilder(options);
        builder.begin(new Tree());
        addTo(builder);
        return builder.finish();
    }

    private void addTo(TreeBuilder builder) {
        if (kind == Kind.LITERAL) {
            builder.literal(label);
            return;
        }
        if (kind == Kind.OBJECT) {
            builder.startObject();
        } else if (isOrdered) {
            builder.startArray();
        } else {
            builder.startMultiset();
        }
        for (JsonValue child : children()) {
            if (kind != Kind.OBJECT || builder.key(child.name)) {
                child.addTo(builder);
            }
        }
        builder.end();
    }
}
