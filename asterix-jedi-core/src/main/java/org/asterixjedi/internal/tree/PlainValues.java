package org.asterixjedi.internal.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as Java's strings, numbers, booleans, lists and maps. */
public final class PlainValues {
    private PlainValues() {}

    public static @Nullable Object of(Tree tree, int node) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        List<@Nullable Object> items = new ArrayList<>();
        for (int child = node - 1; child > node - tree.subtreeSize(node); child -= tree.subtreeSize(child)) {
            if (tree.kind(node) == Kind.OBJECT) {
                members.put(String.valueOf(tree.label(child)), of(tree, child - 1));
            } else {
                items.add(of(tree, child));
            }
        }
        return switch (tree.kind(node)) {
            case OBJECT -> members;
            case ARRAY -> items.reversed();
            default -> tree.label(node);
        };
    }
}
