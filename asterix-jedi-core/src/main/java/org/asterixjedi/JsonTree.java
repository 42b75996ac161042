package org.asterixjedi;

import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.internal.words.WordVector;
import org.jspecify.annotations.Nullable;

/** A document from {@link Jedi#parse(String)}, ready for any number of comparisons. Threads may share it. */
public final class JsonTree {
    private final Tree tree;
    private final TreeOptions options;

    /** The words as they were last weighed. */
    private volatile @Nullable Weighed weighed;

    private record Weighed(WordFrequencies frequencies, WordVector vector) {}

    JsonTree(Tree tree, TreeOptions options) {
        this.tree = tree.shareable();
        this.options = options;
    }

    /** Returns the number of nodes: objects, arrays, keys and literals, without the ignored members. */
    public int size() {
        return tree.size();
    }

    Tree tree() {
        return tree;
    }

    WordVector words(WordFrequencies frequencies) {
        Weighed last = weighed;
        if (last == null || !last.frequencies.equals(frequencies)) {
            last = new Weighed(frequencies, new DocumentWords().read(tree).weigh(frequencies, new WordVector()));
            weighed = last;
        }
        return last.vector;
    }

    TreeOptions options() {
        return options;
    }
}
