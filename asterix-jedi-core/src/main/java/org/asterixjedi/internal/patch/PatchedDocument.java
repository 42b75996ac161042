package org.asterixjedi.internal.patch;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.asterixjedi.internal.tree.ContentHash;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;

/**
 * What a patch under some options should arrive at: the second document as far as the options see, and the first in all
 * else. With {@code /id} ignored, the target for {"id": 1, "a": 1} and {"id": 2, "a": 2} is {"id": 1, "a": 2}.
 */
final class PatchedDocument {
    private final Tree a;
    private final Tree b;
    private final ContentHash hashesOfA = new ContentHash();
    private final ContentHash hashesOfB = new ContentHash();

    private PatchedDocument(Tree a, Tree b) {
        this.a = a;
        this.b = b;
        hashesOfA.of(a);
        hashesOfB.of(b);
    }

    static JsonValue of(JsonValue from, JsonValue to, TreeOptions options) {
        PatchedDocument target = new PatchedDocument(from.tree(options), to.tree(options));
        return target.of(from, target.a.root(), to, target.b.root());
    }

    /** Each value comes with its node in the tree that the options give. */
    private JsonValue of(JsonValue from, int v, JsonValue to, int w) {
        if (hashesOfA.ofNode(v) == hashesOfB.ofNode(w)) {
            return from.copy();
        }
        if (from.kind == Kind.OBJECT && to.kind == Kind.OBJECT) {
            return object(from, a.children(v), to, b.children(w));
        }
        boolean seesAllItems = a.children(v).length == from.items.size() && b.children(w).length == to.items.size();
        return from.kind == Kind.ARRAY && to.kind == Kind.ARRAY && seesAllItems
                ? array(from, a.children(v), to, w)
                : to.copy();
    }

    private JsonValue object(JsonValue from, int[] keys, JsonValue to, int[] otherKeys) {
        Map<String, JsonValue> unseen = new LinkedHashMap<>(from.members);
        Map<Long, Integer> byLabel = new HashMap<>();
        for (int key : keys) {
            unseen.remove(String.valueOf(a.writtenLabel(key)));
            // Folding can make two keys equal, and then neither is the other's partner for sure.
            byLabel.merge(a.labelHash(key), key, (one, other) -> -1);
        }
        JsonValue result = to.shell();
        unseen.forEach((name, value) -> result.put(name, 0, value.copy()));
        for (int key : otherKeys) {
            String name = String.valueOf(b.writtenLabel(key));
            JsonValue wanted = Objects.requireNonNull(to.members.get(name));
            int partner = Objects.requireNonNullElse(byLabel.remove(b.labelHash(key)), -1);
            String own = partner < 0 ? name : String.valueOf(a.writtenLabel(partner));
            result.put(
                    to.members.containsKey(own) ? name : own,
                    0,
                    partner < 0
                            ? wanted.copy()
                            : of(Objects.requireNonNull(from.members.get(own)), partner - 1, wanted, key - 1));
        }
        return result;
    }

    /** Equal items become partners, and then the others in their order. */
    private JsonValue array(JsonValue from, int[] nodes, JsonValue to, int w) {
        int[] others = b.children(w);
        Map<Long, Deque<Integer>> byHash = new HashMap<>();
        NavigableSet<Integer> free = new TreeSet<>();
        for (int at = 0; at < nodes.length; at++) {
            byHash.computeIfAbsent(hashesOfA.ofNode(nodes[at]), none -> new ArrayDeque<>())
                    .add(at);
            free.add(at);
        }
        Map<Integer, Integer> partners = new HashMap<>();
        for (int at = 0; at < others.length; at++) {
            partners.put(
                    at,
                    byHash.getOrDefault(hashesOfB.ofNode(others[at]), new ArrayDeque<>())
                            .poll());
        }
        partners.values().stream().filter(Objects::nonNull).forEach(free::remove);
        IntStream.range(0, others.length).forEach(at -> partners.computeIfAbsent(at, none -> free.pollFirst()));
        Comparator<Integer> order = b.isOrdered(w)
                ? Comparator.naturalOrder()
                : Comparator.comparing(partners::get, Comparator.nullsLast(Comparator.naturalOrder()));
        JsonValue result = to.shell();
        for (int at : partners.keySet().stream().sorted(order).toList()) {
            Integer own = partners.get(at);
            result.put(
                    "",
                    result.items.size(),
                    own == null
                            ? to.items.get(at).copy()
                            : of(from.items.get(own), nodes[own], to.items.get(at), others[at]));
        }
        return result;
    }
}
