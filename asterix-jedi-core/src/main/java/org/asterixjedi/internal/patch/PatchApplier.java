package org.asterixjedi.internal.patch;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.PathSteps;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;

/** Applies a patch. One that is malformed or does not apply is an {@link IllegalArgumentException} that names the operation. */
public final class PatchApplier {
    private static final Pattern INDEX = Pattern.compile("0|[1-9]\\d{0,8}");
    private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");

    /** What all the copies of a patch may add up to. Twenty that each double the document would otherwise fill any heap. */
    private static final long MAX_COPIED_CHARACTERS = 64L << 20;

    private JsonValue document;
    private long copiedValues;
    private long copiedCharacters;

    private PatchApplier(JsonValue document) {
        this.document = document;
    }

    /** It uses up both. */
    public static JsonValue apply(JsonValue document, JsonValue patch) {
        require(patch.isOrdered, "a patch must be an array of operations");
        PatchApplier applier = new PatchApplier(document);
        for (int at = 0; at < patch.items.size(); at++) {
            try {
                applier.apply(patch.items.get(at));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("operation " + (at + 1) + " of the patch: " + e.getMessage(), e);
            } catch (LimitException e) {
                throw new LimitException("operation " + (at + 1) + " of the patch: " + e.getMessage());
            }
        }
        applier.document.tree(TreeOptions.NONE);
        return applier.document;
    }

    private void apply(JsonValue operation) {
        String op = text(operation, "op");
        String path = text(operation, "path");
        switch (op) {
            case "add" -> put(path, member(operation, "value"), false);
            case "replace" -> put(path, member(operation, "value"), true);
            case "remove" -> {
                require(!path.isEmpty(), "the whole document cannot be removed");
                find(path).detach();
            }
            case "move" -> {
                String from = text(operation, "from");
                require(!path.startsWith(from + "/"), "\"" + from + "\" cannot move into itself");
                JsonValue moved = find(from);
                moved.detach();
                put(path, moved, false);
            }
            case "copy" -> put(path, copyOf(find(text(operation, "from"))), false);
            case "test" ->
                require(
                        new Distances()
                                .within(
                                        find(path).tree(TreeOptions.NONE),
                                        member(operation, "value").tree(TreeOptions.NONE),
                                        0),
                        "the test fails, as \"" + path + "\" has another value");
            default -> require(false, "\"" + op + "\" is not one of add, remove, replace, move, copy and test");
        }
    }

    private JsonValue copyOf(JsonValue value) {
        for (JsonValue part : value.all()) {
            copiedValues++;
            copiedCharacters += part.name.length() + (part.label instanceof String text ? text.length() : 0);
        }
        if (copiedValues > Tree.MAX_NODES || copiedCharacters > MAX_COPIED_CHARACTERS) {
            throw new LimitException("its copies are past the limit of 1,000,000 values or 64 million characters");
        }
        return value.copy();
    }

    private void put(String path, JsonValue value, boolean replaces) {
        if (path.chars().filter(unit -> unit == '/').count() + levels(value) > Tree.MAX_LEVELS) {
            throw new LimitException("the document is past the limit of 1,000 levels");
        }
        JsonValue replaced = replaces ? find(path) : null;
        value.parent = null;
        if (path.isEmpty()) {
            document = value;
            return;
        }
        List<String> steps = steps(path);
        String step = steps.get(steps.size() - 1);
        JsonValue parent = find(path.substring(0, path.lastIndexOf('/')));
        int index = step.equals("-") ? parent.items.size() : index(step);
        require(
                parent.kind == Kind.OBJECT || (parent.kind == Kind.ARRAY && index <= parent.items.size()),
                "\"" + path + "\" is no place in the document");
        if (replaced != null && parent.kind == Kind.ARRAY) {
            parent.items.remove(index);
        }
        parent.put(step, index, value);
    }

    private static int levels(JsonValue value) {
        int most = 0;
        for (JsonValue child : value.children()) {
            most = Math.max(most, levels(child));
        }
        return value.kind == Kind.LITERAL ? 0 : most + 1;
    }

    private JsonValue find(String path) {
        JsonValue value = document;
        for (String step : steps(path)) {
            int index = index(step);
            value = index < value.items.size() ? value.items.get(index) : value.members.get(step);
            if (value == null) {
                throw new IllegalArgumentException("the document has nothing at \"" + path + "\"");
            }
        }
        return value;
    }

    private static List<String> steps(String path) {
        require(
                (path.isEmpty() || path.startsWith("/"))
                        && !BAD_ESCAPE.matcher(path).find(),
                "\"" + path + "\" is no JSON Pointer");
        return Stream.of(path.split("/", -1)).skip(1).map(PathSteps::unescaped).toList();
    }

    private static int index(String step) {
        return INDEX.matcher(step).matches() ? Integer.parseInt(step) : Integer.MAX_VALUE;
    }

    private static JsonValue member(JsonValue operation, String name) {
        require(operation.members.containsKey(name), "it must be an object with \"" + name + "\"");
        return Objects.requireNonNull(operation.members.get(name));
    }

    private static String text(JsonValue operation, String name) {
        require(member(operation, name).label instanceof String, "\"" + name + "\" must be a string");
        return String.valueOf(member(operation, name).label);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
