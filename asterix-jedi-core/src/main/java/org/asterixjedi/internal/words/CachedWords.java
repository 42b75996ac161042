package org.asterixjedi.internal.words;

import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** The vector of the last tree given, which is kept until another comes or that one is refilled. For one thread. */
public final class CachedWords {
    private final WordFrequencies frequencies;
    private final DocumentWords words = new DocumentWords();
    private final WordVector vector = new WordVector();
    private @Nullable Tree tree;
    private long version;

    public CachedWords(WordFrequencies frequencies) {
        this.frequencies = frequencies;
    }

    /** It is the same object each time. */
    public WordVector of(Tree document) {
        if (document != tree || document.version() != version) {
            words.read(document).weigh(frequencies, vector);
            tree = document;
            version = document.version();
        }
        return vector;
    }
}
