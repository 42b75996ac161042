package org.asterixjedi.internal.function;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.WordFrequencies;

/** The options of a call: those that shape its trees, and the frequencies, which only the overlap uses. */
public record CallOptions(TreeOptions tree, WordFrequencies frequencies) implements Serializable {
    public static final CallOptions NONE = new CallOptions(TreeOptions.NONE, WordFrequencies.NONE);

    /** Reads plain values by their names, or throws an {@link IllegalArgumentException} with a message for the user. */
    static CallOptions read(JediFunction function, Map<?, ?> values) {
        TreeOptions tree = TreeOptions.NONE;
        WordFrequencies frequencies = WordFrequencies.NONE;
        for (Map.Entry<?, ?> value : values.entrySet()) {
            String name = value.getKey().toString();
            if (!names(function).contains(name)) {
                throw TreeOption.unknown(name, names(function));
            }
            if (name.equals(WordFrequencies.OPTION)) {
                frequencies = WordFrequencies.read(value.getValue());
            } else {
                tree = tree.with(name, value.getValue());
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
