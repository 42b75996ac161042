package org.asterixjedi.internal.tree;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that {@link TreeOptions} holds, with what their errors say. */
public enum TreeOption {
    IGNORE("ignore", "an array of strings", "an array of paths", "[\"/id\"]"),
    IGNORE_GLOB("ignore_glob", "an array of strings", "an array of paths", "[\"/**/etag\"]"),
    ARRAYS("arrays", "\"ordered\" or \"unordered\"", "\"unordered\""),
    TEXT("text", "\"exact\" or \"folded\"", "\"folded\""),
    DECIMALS("decimals", "a whole number of at least 0", "2"),
    ONLY("only", "an array of strings", "an array of paths", "[\"/name\"]");

    /** The values of {@link #ARRAYS} and {@link #TEXT} that are not the default. */
    public static final String UNORDERED = "unordered";

    public static final String FOLDED = "folded";

    private final String key;
    private final String type;
    private final String meaning;
    private final String example;

    TreeOption(String key, String type, String example) {
        this(key, type, type, example);
    }

    TreeOption(String key, String type, String meaning, String example) {
        this.key = key;
        this.type = type;
        this.meaning = meaning;
        this.example = example;
    }

    /** The names of all options. */
    public static List<String> keys() {
        return Stream.of(values()).map(TreeOption::key).toList();
    }

    static TreeOption named(String key) {
        return Stream.of(values())
                .filter(option -> option.key.equals(key))
                .findFirst()
                .orElseThrow(() -> unknown(key, keys()));
    }

    public static IllegalArgumentException unknown(String key, List<String> known) {
        return new IllegalArgumentException(
                "unknown option \"" + key + "\"; the known options are: " + String.join(", ", known));
    }

    /** The name in SQL++ and in the catalog. */
    public String key() {
        return key;
    }

    List<String> strings(@Nullable Object value) {
        if (value instanceof List<?> items && items.stream().allMatch(String.class::isInstance)) {
            return items.stream().map(String.class::cast).toList();
        }
        throw new WrongTypeException(this);
    }

    /** Whether the value is the second of an option's two. */
    boolean choice(@Nullable Object value, String usual, String other) {
        if (!usual.equals(value) && !other.equals(value)) {
            throw new WrongTypeException(this);
        }
        return other.equals(value);
    }

    int count(@Nullable Object value) {
        if (value instanceof Number number && number.intValue() >= 0 && number.intValue() == number.doubleValue()) {
            return number.intValue();
        }
        throw new WrongTypeException(this);
    }

    /** An option was given a value of a kind that it does not take. */
    public static final class WrongTypeException extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        private final TreeOption option;

        private WrongTypeException(TreeOption option) {
            super("the option \"%1$s\" must be %2$s, as in {\"%1$s\": %3$s}"
                    .formatted(option.key, option.meaning, option.example));
            this.option = option;
        }

        /** The right type, with an example. */
        public String expected() {
            return option.type + ", such as " + option.example;
        }
    }
}
