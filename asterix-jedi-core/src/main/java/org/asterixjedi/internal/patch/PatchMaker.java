package org.asterixjedi.internal.patch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.PathSteps;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/**
 * Makes a patch by carrying it out. It goes down the second document, and gives each place its value: the partner that a
 * cheapest edit script has for it, moved there, or else a new one. Each path is read off the document as it then stands.
 */
@SuppressWarnings("ReferenceEquality") // A value is a place in a document.
public final class PatchMaker {
    private static final long MAX_POINTER_CHARACTERS = 64L << 20;

    /** For a value of the second document: the one of the changing document that is to become it. */
    private final Map<JsonValue, JsonValue> sources = new HashMap<>();
    /** The values of the second document that have a source, or have one within them. */
    private final Set<JsonValue> withSource = new HashSet<>();

    private final Set<JsonValue> unplaced = new HashSet<>();
    private final List<JsonValue> leftOver = new ArrayList<>();
    private final JsonValue patch = new JsonValue(Kind.ARRAY, true, null);
    private long pointerCharacters;

    private PatchMaker() {}

    /** It uses up {@code from}. */
    public static JsonValue between(JsonValue from, JsonValue to, TreeOptions options, Distances distances) {
        return new PatchMaker()
                .make(from, options.equals(TreeOptions.NONE) ? to : PatchedDocument.of(from, to, options), distances);
    }

    private JsonValue make(JsonValue from, JsonValue to, Distances distances) {
        choose(to, partners(from, to, distances));
        JsonValue root = sources.get(to);
        if (root == null) {
            return patch.put("", 0, operation("replace", null, "", to));
        }
        if (root != from) {
            add(operation("move", pointer(root), "", null));
            root.detach();
        }
        fill(to, root);
        for (JsonValue value : leftOver) {
            if (value.parent != null) {
                remove(value);
            }
        }
        return patch;
    }

    private static Map<JsonValue, JsonValue> partners(JsonValue from, JsonValue to, Distances distances) {
        Tree a = from.tree(TreeOptions.NONE);
        Tree b = to.tree(TreeOptions.NONE);
        JsonValue[] ofA = byNode(from, a);
        JsonValue[] ofB = byNode(to, b);
        int[] mapping = distances.mapping(a, b);
        Map<JsonValue, JsonValue> partners = new HashMap<>();
        // The root cannot move into itself, so what it holds moves in its place.
        for (int node = 0; node < a.size(); node++) {
            if (mapping[node] >= 0 && a.kind(node) != Kind.KEY && node != a.root()) {
                partners.put(ofB[mapping[node]], ofA[node]);
            }
        }
        if (from.kind == to.kind) {
            partners.putIfAbsent(to, from);
        }
        return partners;
    }

    private static JsonValue[] byNode(JsonValue document, Tree tree) {
        Iterator<JsonValue> values = document.all().iterator();
        return IntStream.range(0, tree.size())
                .mapToObj(node -> tree.kind(node) == Kind.KEY ? null : values.next())
                .toArray(JsonValue[]::new);
    }

    /** Keeps the partners that have something to give. To replace the others is shorter than to move and change them. */
    private void choose(JsonValue to, Map<JsonValue, JsonValue> partners) {
        for (JsonValue wanted : to.all()) {
            JsonValue partner = partners.get(wanted);
            JsonValue holder = partners.get(wanted.parent);
            if (partner != null && partner.isOrdered == wanted.isOrdered) {
                boolean stays = partner.parent == holder && partner.name.equals(wanted.name);
                boolean isWorthIt = wanted.children().isEmpty()
                        ? partner.children().isEmpty()
                                && Objects.equals(partner.label, wanted.label)
                                && (stays || holder == null || !holder.members.containsKey(wanted.name))
                        : withSource.contains(wanted)
                                || wanted.members.keySet().stream().anyMatch(partner.members::containsKey)
                                || (stays
                                        && partner.children().size()
                                                <= wanted.children().size()
                                        && wanted.children().size() == 1);
                if (isWorthIt) {
                    sources.put(wanted, partner);
                    unplaced.add(partner);
                    withSource.add(wanted);
                }
            }
            if (wanted.parent != null && withSource.contains(wanted)) {
                withSource.add(wanted.parent);
            }
        }
    }

    /** Makes the children of {@code place} those of {@code wanted}. */
    private void fill(JsonValue wanted, JsonValue place) {
        Set<JsonValue> placed = new HashSet<>();
        int next = 0;
        for (JsonValue child : wanted.children()) {
            JsonValue value = place.kind == Kind.OBJECT ? placeMember(child, place) : placeItem(child, place, next);
            unplaced.remove(value);
            placed.add(value);
            int index = place.kind == Kind.OBJECT
                    ? -1
                    : place.items.subList(next, place.items.size()).indexOf(value);
            if (withSource.contains(child)) {
                fill(child, value);
            }
            // Items before this one may have moved away.
            next = place.items
                            .subList(0, Math.min(place.items.size(), index < 0 ? next : next + index + 1))
                            .lastIndexOf(value)
                    + 1;
            next = place.isOrdered ? next : 0;
        }
        for (JsonValue value : List.copyOf(place.children())) {
            if (!placed.contains(value) && isNeeded(value, null)) {
                leftOver.addAll(unplaced.contains(value) ? List.of() : List.of(value));
            } else if (!placed.contains(value)) {
                remove(value);
            }
        }
    }

    private JsonValue placeMember(JsonValue wanted, JsonValue object) {
        JsonValue source = sources.get(wanted);
        JsonValue occupant = object.members.get(wanted.name);
        if (source != null && source == occupant) {
            return source;
        }
        if (occupant != null && isNeeded(occupant, source)) {
            String aside = "_";
            while (object.members.containsKey(aside)
                    || Objects.requireNonNull(wanted.parent).members.containsKey(aside)) {
                aside += "_";
            }
            move(occupant, object, aside, 0);
        }
        return source != null
                ? move(source, object, wanted.name, 0)
                : create(wanted, object, 0, object.members.get(wanted.name));
    }

    private JsonValue placeItem(JsonValue wanted, JsonValue array, int next) {
        JsonValue source = sources.get(wanted);
        if (source != null
                && source.parent == array
                && array.items.subList(next, array.items.size()).contains(source)) {
            return source;
        }
        int index = array.isOrdered ? next : array.items.size();
        if (source != null) {
            return move(source, array, "", source.parent == array ? index - 1 : index);
        }
        boolean replaces = index < array.items.size() && !isNeeded(array.items.get(index), null);
        return create(wanted, array, index, replaces ? array.items.get(index) : null);
    }

    /** Whether it holds a source that has not reached its place, other than within {@code leaving}. */
    private boolean isNeeded(JsonValue value, @Nullable JsonValue leaving) {
        return value != leaving
                && (unplaced.contains(value) || value.children().stream().anyMatch(child -> isNeeded(child, leaving)));
    }

    /** Adds a value with all its children but those that have to be moved there. */
    private JsonValue create(JsonValue wanted, JsonValue parent, int index, @Nullable JsonValue replaced) {
        JsonValue value = wanted.shell();
        for (JsonValue child : wanted.children()) {
            if (!withSource.contains(child)) {
                JsonValue copy = child.copy();
                value.put(child.name, value.items.size(), copy);
                sources.put(child, copy);
                unplaced.addAll(withSource.contains(wanted) ? List.of(copy) : List.of());
            }
        }
        if (replaced != null) {
            replaced.detach();
        }
        parent.put(wanted.name, index, value);
        add(operation(replaced == null ? "add" : "replace", null, pointer(value), value));
        return value;
    }

    private JsonValue move(JsonValue value, JsonValue parent, String name, int index) {
        String from = pointer(value);
        String ifCopied = pointer(parent) + "/" + (parent.kind == Kind.OBJECT ? PathSteps.escaped(name) : index);
        value.detach();
        parent.put(name, index, value);
        if (pointer(value).startsWith(from + "/")) {
            // An item goes into the next one, which then has its index. The RFC takes that for a move into itself.
            add(operation("copy", from, ifCopied, null));
            add(operation("remove", null, from, null));
        } else {
            add(operation("move", from, pointer(value), null));
        }
        return value;
    }

    private void remove(JsonValue value) {
        add(operation("remove", null, pointer(value), null));
        value.detach();
    }

    private static String pointer(JsonValue value) {
        JsonValue parent = value.parent;
        return parent == null
                ? ""
                : pointer(parent) + "/"
                        + (parent.kind == Kind.OBJECT ? PathSteps.escaped(value.name) : parent.items.indexOf(value));
    }

    private JsonValue operation(String op, @Nullable String from, String path, @Nullable JsonValue value) {
        pointerCharacters += path.length() + (from == null ? 0 : from.length());
        if (pointerCharacters > MAX_POINTER_CHARACTERS) {
            throw new LimitException("the patch exceeds the limit of 64 MB of pointers");
        }
        JsonValue operation =
                new JsonValue(Kind.OBJECT, false, null).put("op", 0, new JsonValue(Kind.LITERAL, false, op));
        if (from != null) {
            operation.put("from", 0, new JsonValue(Kind.LITERAL, false, from));
        }
        operation.put("path", 0, new JsonValue(Kind.LITERAL, false, path));
        return value == null ? operation : operation.put("value", 0, value.copy());
    }

    private void add(JsonValue operation) {
        patch.put("", patch.items.size(), operation);
    }
}
