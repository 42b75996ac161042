package org.asterixjedi.internal.function;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/** The options of a call: those that shape its trees, and the frequencies, which only the overlap uses. */
public record CallOptions(TreeOptions tree, WordFrequencies frequencies) implements Serializable {
    public static final CallOptions NONE = new CallOptions(TreeOptions.NONE, WordFrequencies.NONE);

    /** Reads plain values by their names, or throws an {@link IllegalArgumentException} with a message for the user. */
    static CallOptions read(JediFunction function, Map<String, @Nullable Object> values) {
        TreeOptions tree = TreeOptions.NONE;
        WordFrequencies frequencies = WordFrequencies.NONE;
        for (Map.Entry<String, @Nullable Object> value : values.entrySet()) {
            if (!names(function).contains(value.getKey())) {
                throw TreeOption.unknown(value.getKey(), names(function));
            }
            if (value.getKey().equals(WordFrequencies.OPTION)) {
                frequencies = WordFrequencies.read(value.getValue());
            } else {
                tree = tree.with(value.getKey(), value.getValue());
            }
        }
        return new CallOptions(tree, frequencies);
    }

    /** The options that a function takes. {@code jedi_words} takes the frequencies, so that one object serves both. */
    static List<String> names(JediFunction function) {
        List<String> names = new ArrayList<>(function == JediFunction.APPLY ? List.of() : TreeOption.keys());
        if (function == JediFunction.OVERLAP || function == JediFunction.WORDS) {
            names.add(WordFrequencies.OPTION);
        }
        return names;
    }

    /** What a plan shows. Options are equal if these are. */
    Map<String, Object> shown() {
        Map<String, Object> values = new LinkedHashMap<>(tree.values());
        if (!frequencies.equals(WordFrequencies.NONE)) {
            values.put(WordFrequencies.OPTION, frequencies.toString());
        }
        return values;
    }
}
