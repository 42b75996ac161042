package org.asterixjedi.internal.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.asterixjedi.internal.tree.Tree;

/** Counts the documents that have each word. The result does not depend on their order. Threads may add at once. */
public final class FrequencyCounter {
    /** With {@link #LONGEST_WORD}, this bounds the size of the result. What it leaves out counts as rare, and is. */
    public static final int MOST_WORDS = 50_000;

    /** In code points. */
    public static final int LONGEST_WORD = 128;

    private final DocumentWords words = new DocumentWords(this::count);
    private final WordTable table = new WordTable();
    private long[] counts = new long[64];
    private long documents;

    /** The words of at least two documents. Most words are in one, and never need their text. */
    private final List<Repeated> repeated = new ArrayList<>();

    private record Repeated(int word, String text) {}

    public synchronized void add(Tree document) {
        words.read(document);
        documents++;
    }

    public long documents() {
        return documents;
    }

    /** The commonest words that are in at least two documents, with their counts, the commonest first. */
    public Map<String, Long> commonest() {
        Map<String, Long> commonest = new LinkedHashMap<>();
        repeated.stream()
                .sorted(Comparator.<Repeated>comparingLong(entry -> -counts[entry.word])
                        .thenComparing(Repeated::text))
                .limit(MOST_WORDS)
                .forEachOrdered(entry -> commonest.put(entry.text, counts[entry.word]));
        return commonest;
    }

    /** The plain value of the option {@code frequencies}, which {@link WordFrequencies#read} takes. */
    public Map<String, Object> value() {
        Map<String, Object> value = new LinkedHashMap<>();
        value.put(WordFrequencies.DOCUMENTS, documents);
        value.put(WordFrequencies.WORDS, commonest());
        return value;
    }

    private void count(long hash, int[] codePoints, int from, int to) {
        if (to - from > LONGEST_WORD) {
            return;
        }
        int word = table.add(hash);
        if (word == counts.length) {
            counts = Arrays.copyOf(counts, 2 * word);
        }
        if (++counts[word] == 2) {
            repeated.add(new Repeated(word, new String(codePoints, from, to - from)));
        }
    }
}
