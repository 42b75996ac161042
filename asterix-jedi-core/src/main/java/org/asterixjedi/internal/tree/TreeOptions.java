package org.asterixjedi.internal.tree;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The options that shape a document's tree. Immutable. Equal ones give the same trees: ignoring {@code /a}
 * and {@code /a/b} equals ignoring {@code /a}.
 *
 * <p>Calls, DDL, the catalog and the commands all pass options as <em>plain values</em>, which are JSON as Java's
 * strings, numbers, booleans, lists and maps. So only this class and {@link TreeBuilder} know what an option means.
 */
public final class TreeOptions implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final TreeOptions NONE = new TreeOptions(new EnumMap<>(Map.of(TreeOption.IGNORE, List.of())));

    /** Canonical plain values, of {@code ignore} and of the other options that are set. */
    private final transient Map<TreeOption, Object> set;

    private TreeOptions(Map<TreeOption, Object> set) {
        this.set = set;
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
        Object canonical = switch (option) {
            case IGNORE -> IgnoredPaths.canonical(option, option.strings(value));
            case IGNORE_GLOB, ONLY ->
                option.strings(value).isEmpty() ? null : IgnoredPaths.canonical(option, option.strings(value));
            case ARRAYS -> option.choice(value, "ordered", TreeOption.UNORDERED) ? value : null;
            case TEXT -> option.choice(value, "exact", TreeOption.FOLDED) ? value : null;
            case DECIMALS -> option.count(value);
        };
        Map<TreeOption, Object> changed = new EnumMap<>(set);
        changed.compute(option, (same, before) -> canonical);
        return new TreeOptions(changed);
    }

    /**
     * The plain values that {@link #read} takes, in one canonical form, which the catalog stores. So that stored
     * indexes stay readable, {@code ignore} is always there, and any other option only if it is set.
     */
    public Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        set.forEach((option, value) -> values.put(option.key(), value));
        return values;
    }

    /** Sorted, and without those that another covers. */
    public List<String> ignoredPaths() {
        return TreeOption.IGNORE.strings(set.get(TreeOption.IGNORE));
    }

    public List<String> ignoredGlobs() {
        return TreeOption.IGNORE_GLOB.strings(set.getOrDefault(TreeOption.IGNORE_GLOB, List.of()));
    }

    /** Empty if all members are wanted. */
    public List<String> onlyPaths() {
        return TreeOption.ONLY.strings(set.getOrDefault(TreeOption.ONLY, List.of()));
    }

    public boolean hasUnorderedArrays() {
        return set.containsKey(TreeOption.ARRAYS);
    }

    public boolean foldsText() {
        return set.containsKey(TreeOption.TEXT);
    }

    public OptionalInt decimals() {
        return set.get(TreeOption.DECIMALS) instanceof Integer decimals
                ? OptionalInt.of(decimals)
                : OptionalInt.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof TreeOptions options && set.equals(options.set));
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
