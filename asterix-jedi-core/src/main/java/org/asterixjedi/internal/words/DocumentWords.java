package org.asterixjedi.internal.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;

/** The distinct words of one document after another, in reused buffers. For one thread. */
public final class DocumentWords {
    public static final int MAX_WORDS = 1_000_000;

    /** A word counts for less in a long value: more in a title than in an abstract. */
    private static final double LENGTH_EXPONENT = -0.3;

    private static final double[] LENGTH_FACTORS = IntStream.range(0, 256)
            .mapToDouble(words -> StrictMath.pow(words, LENGTH_EXPONENT))
            .toArray();

    /** Told each distinct word once, as code points that last until it returns. */
    interface Listener {
        void newWord(long hash, int[] codePoints, int from, int to);
    }

    private final Listener listener;
    private final WordSplitter splitter = new WordSplitter(this::add);
    private final WordTable table = new WordTable();

    /** For each word: the last node that had it, and the fewest distinct words of a value that has it. */
    private int[] lastNodes = new int[64];

    private int[] shortestValues = new int[64];

    private int node;
    private int[] wordsOfValue = new int[64];
    private int valueLength;
    private double[] weights = new double[0];

    public DocumentWords() {
        this((hash, codePoints, from, to) -> {});
    }

    DocumentWords(Listener listener) {
        this.listener = listener;
    }

    /** The distinct words of a document, in the order of their code points. */
    public static List<String> sorted(Tree document) {
        List<int[]> words = new ArrayList<>();
        new DocumentWords((hash, codePoints, from, to) -> words.add(Arrays.copyOfRange(codePoints, from, to)))
                .read(document);
        words.sort(Arrays::compare);
        return words.stream().map(word -> new String(word, 0, word.length)).toList();
    }

    /**
     * Moves to a document.
     *
     * @throws LimitException beyond {@link #MAX_WORDS}
     */
    public DocumentWords read(Tree document) {
        table.clear();
        try {
            for (node = 0; node < document.size(); node++) {
                valueLength = 0;
                splitter.split(document, node);
                for (int i = 0; i < valueLength; i++) {
                    shortestValues[wordsOfValue[i]] = Math.min(shortestValues[wordsOfValue[i]], valueLength);
                }
            }
        } catch (OutOfMemoryError e) {
            throw LimitException.heapExhausted("for the document's words", e);
        }
        return this;
    }

    public int count() {
        return table.size();
    }

    /** The hash of a word, in the order in which the document has them. */
    public long hash(int word) {
        return table.hashOf(word);
    }

    public boolean has(long hash) {
        return table.find(hash) != WordTable.ABSENT;
    }

    /** Fills a vector with the words and their weights, and returns it. */
    public WordVector weigh(WordFrequencies frequencies, WordVector target) {
        int count = count();
        if (weights.length < count) {
            weights = new double[shortestValues.length];
        }
        long[] hashes = target.start(count);
        double heaviest = 0;
        for (int word = 0; word < count; word++) {
            hashes[word] = hash(word);
            weights[word] = frequencies.rarity(hashes[word]) * lengthFactor(shortestValues[word]);
            heaviest = Math.max(heaviest, weights[word]);
        }
        Arrays.sort(hashes, 0, count);
        for (int i = 0; i < count; i++) {
            target.setWeight(i, weights[table.find(hashes[i])] / heaviest);
        }
        return target;
    }

    private static double lengthFactor(int words) {
        return words < LENGTH_FACTORS.length ? LENGTH_FACTORS[words] : StrictMath.pow(words, LENGTH_EXPONENT);
    }

    private void add(int[] codePoints, int from, int to) {
        long hash = WordTable.hash(codePoints, from, to);
        int known = table.size();
        int word = table.add(hash);
        if (word == known) {
            makeRoomFor(word);
            shortestValues[word] = Integer.MAX_VALUE;
            listener.newWord(hash, codePoints, from, to);
        } else if (lastNodes[word] == node) {
            return;
        }
        lastNodes[word] = node;
        wordsOfValue[valueLength++] = word;
    }

    private void makeRoomFor(int word) {
        if (word == MAX_WORDS) {
            throw new LimitException("the document exceeds the limit of 1,000,000 distinct words");
        }
        if (word == shortestValues.length) {
            lastNodes = Arrays.copyOf(lastNodes, 2 * word);
            wordsOfValue = Arrays.copyOf(wordsOfValue, 2 * word);
            // Last, because its length stands for the capacity of all.
            shortestValues = Arrays.copyOf(shortestValues, 2 * word);
        }
    }
}
