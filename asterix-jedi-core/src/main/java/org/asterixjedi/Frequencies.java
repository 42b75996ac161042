package org.asterixjedi;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.words.FrequencyCounter;
import org.asterixjedi.internal.words.WordFrequencies;

/**
 * How many documents of a collection have each word, which makes rare words count more in {@link Jedi#overlap}. A word
 * that is left out is as rare as can be. Immutable.
 */
public final class Frequencies {
    private final long documents;
    private final Map<String, Long> words;
    private final WordFrequencies prepared;

    private Frequencies(long documents, Map<String, Long> words) {
        this.documents = documents;
        this.words = Collections.unmodifiableMap(new LinkedHashMap<>(words));
        prepared =
                WordFrequencies.read(Map.of(WordFrequencies.DOCUMENTS, documents, WordFrequencies.WORDS, this.words));
    }

    /**
     * Returns frequencies that were counted elsewhere.
     *
     * @param words the number of documents that have each word, spelled as {@link Jedi#words} gives it
     * @throws IllegalArgumentException if a count is negative or above {@code documents}
     */
    public static Frequencies of(long documents, Map<String, Long> words) {
        return new Frequencies(documents, words);
    }

    /**
     * Counts the words of a collection, and keeps the 50,000 commonest that are in at least two documents.
     *
     * @throws LimitExceededException if a document has more than 1,000,000 distinct words
     */
    public static Frequencies count(Iterable<JsonTree> documents) {
        FrequencyCounter counter = new FrequencyCounter();
        try {
            documents.forEach(document -> counter.add(document.tree()));
        } catch (LimitException e) {
            throw new LimitExceededException(e);
        }
        return of(counter.documents(), counter.commonest());
    }

    /** Returns the size of the collection. */
    public long documents() {
        return documents;
    }

    /** Returns the number of documents that have each word. */
    public Map<String, Long> words() {
        return words;
    }

    WordFrequencies prepared() {
        return prepared;
    }
}
