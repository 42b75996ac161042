package org.asterixjedi.internal.tree;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that {@link TreeOptions} holds, with what their errors say. */
public enum TreeOption {
    IGNORE("ignore", "an array of strings", "an array of paths", "[\"/id\"]");

    private final String key;
    private final String type;
    private final String meaning;
    private final String example;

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
                .orElseThrow(() -> new IllegalArgumentException(
                        "unknown option \"" + key + "\"; the known options are: " + String.join(", ", keys())));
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

    /** An option was given a value of another JSON type than it takes. */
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
