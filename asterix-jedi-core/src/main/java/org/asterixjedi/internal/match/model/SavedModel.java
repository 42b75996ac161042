package org.asterixjedi.internal.match.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.CommonWords;

/**
 * A model with all else that it takes to assign arrivals: the options that it was learned under, and the words to find
 * candidates by.
 *
 * @param agreed the paths on which rows must agree
 * @param cut the least probability of a match
 */
public record SavedModel(Model model, TreeOptions options, List<String> agreed, double cut, CommonWords words)
        implements Serializable {
    /**
     * A copy with a caller's options too. They may repeat the model's, ask for more agreement, and ignore what the model does
     * not compare, such as an id or a column of notes.
     *
     * @throws IllegalArgumentException with a message for the user, if they contradict the model
     */
    public SavedModel under(TreeOptions given, List<String> moreAgreed, double newCut) {
        Map<String, Object> own = options.values();
        given.values().forEach((name, value) -> {
            if (!name.equals(TreeOption.IGNORE.key()) && !value.equals(own.get(name))) {
                throw new IllegalArgumentException(
                        "the option " + name + " is " + value + ", but the model was learned "
                                + (own.containsKey(name) ? "with " + own.get(name) : "without it"));
            }
        });
        for (String path : given.ignoredPaths()) {
            for (Field field : model.schema().fields()) {
                if (field.role() != Field.Role.LEFT_OUT && (field.name() + "/").startsWith(path + "/")) {
                    throw new IllegalArgumentException(
                            "the path " + path + " is to be left out, but the model was learned with it");
                }
            }
        }
        return new SavedModel(
                model,
                options.with(TreeOption.IGNORE.key(), union(options.ignoredPaths(), given.ignoredPaths())),
                union(agreed, moreAgreed),
                newCut,
                words);
    }

    private static List<String> union(List<String> one, List<String> other) {
        return Stream.concat(one.stream(), other.stream()).distinct().toList();
    }
}
