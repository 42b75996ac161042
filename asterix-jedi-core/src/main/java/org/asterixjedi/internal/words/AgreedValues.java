package org.asterixjedi.internal.words;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.asterixjedi.internal.text.FoldedText;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.PathSteps;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;

/**
 * Reads the values on which two rows must agree to be a pair. They are compared as folded text, so 7 agrees with "7",
 * and "ÖST" with "ost". Null, an empty text and a container of those are absent. The order of items does not count.
 */
public final class AgreedValues {
    private final TreeOptions options;
    private final List<List<String>> paths;

    private final Speller speller;

    /** Gives a literal another text to be compared by, or an empty one to leave it as it is. */
    public interface Speller {
        Speller NONE = (tree, node) -> "";

        String spell(Tree tree, int node);
    }

    /** @throws IllegalArgumentException if a path is malformed */
    public AgreedValues(List<String> paths, Speller speller) {
        this.speller = speller;
        options = TreeOptions.NONE.with(TreeOption.ONLY.key(), paths).with(TreeOption.TEXT.key(), TreeOption.FOLDED);
        this.paths = paths.stream()
                .map(path -> Stream.of(path.substring(1).split("/", -1))
                        .map(step -> FoldedText.of(PathSteps.unescaped(step)))
                        .toList())
                .toList();
    }

    /** What a document must be read with for {@link #of}. That tree is its own, as the compared one may lack the members. */
    public TreeOptions options() {
        return options;
    }

    /** A hash for each path, or 0 where the document has nothing. */
    public long[] of(Tree document) {
        long[] hashes = new long[paths.size()];
        Arrays.setAll(hashes, path -> hash(document, document.root(), paths.get(path), 0));
        return hashes;
    }

    /** The hash of what lies below a node, at the keys from {@code step} on. */
    private long hash(Tree tree, int node, List<String> keys, int step) {
        boolean arrived = step == keys.size();
        if (tree.kind(node) == Kind.LITERAL) {
            return arrived ? literal(tree, node) : 0;
        }
        if (tree.kind(node) == Kind.KEY) {
            if (!arrived) {
                return keys.get(step).equals(tree.label(node)) ? hash(tree, node - 1, keys, step + 1) : 0;
            }
            long value = hash(tree, node - 1, keys, step);
            return value == 0 ? 0 : mix(value + tree.labelHash(node));
        }
        long sum = 0;
        for (int child = node - 1; child > node - tree.subtreeSize(node); child -= tree.subtreeSize(child)) {
            sum += hash(tree, child, keys, step);
        }
        return sum;
    }

    private long literal(Tree tree, int node) {
        Object label = tree.label(node);
        String text = label instanceof String || label instanceof Boolean
                ? label.toString()
                : ScalarText.of(label).toLowerCase(Locale.ROOT);
        String spelt = speller.spell(tree, node);
        text = spelt.isEmpty() ? text : spelt;
        if (text.isEmpty()) {
            return label == null || label instanceof String ? 0 : tree.labelHash(node);
        }
        long hash = 1;
        for (int at = 0; at < text.length(); at++) {
            hash = mix(hash + text.charAt(at));
        }
        return hash;
    }
}
