package org.asterixjedi.internal.tree;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options that shape a document's tree. Immutable. Two are equal if they give the same trees: ignoring {@code /a}
 * and {@code /a/b} equals ignoring {@code /a}.
 *
 * <p>Calls, DDL, the catalog and the commands all pass options as <em>plain values</em>, which are JSON as Java's
 * strings, numbers, booleans, lists and maps. So only this class and {@link TreeBuilder} know what an option means.
 */
public final class TreeOptions implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final TreeOptions NONE = new TreeOptions(IgnoreSet.NONE);

    private final transient IgnoreSet ignore;

    private TreeOptions(IgnoreSet ignore) {
        this.ignore = ignore;
    }

    /** Reads plain values by their names, as {@link #with} does. */
    public static TreeOptions read(Map<?, ?> values) {
        TreeOptions options = NONE;
        for (Map.Entry<?, ?> value : values.entrySet()) {
            options = options.with(String.valueOf(value.getKey()), value.getValue());
        }
        return options;
    }

    /**
     * A copy with one option set to a plain value.
     *
     * @throws IllegalArgumentException with a message for the user, if the name or the value is wrong
     */
    public TreeOptions with(String name, @Nullable Object value) {
        TreeOption option = TreeOption.named(name);
        return switch (option) {
            case IGNORE -> new TreeOptions(IgnoreSet.of(option.strings(value)));
        };
    }

    /**
     * The plain values that {@link #read} takes, in one canonical form, which the catalog stores. So that stored
     * indexes stay readable, {@code ignore} is always there, and any other option only if it is set.
     */
    public Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put(TreeOption.IGNORE.key(), ignore.paths());
        return values;
    }

    /** Sorted, and without those that another covers. */
    public List<String> ignoredPaths() {
        return ignore.paths();
    }

    IgnoreSet ignore() {
        return ignore;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof TreeOptions options && values().equals(options.values()));
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return values().toString();
    }

    private Object writeReplace() {
        return new Serialized(values());
    }

    private record Serialized(Map<String, Object> values) implements Serializable {
        private Object readResolve() {
            return read(values);
        }
    }
}
