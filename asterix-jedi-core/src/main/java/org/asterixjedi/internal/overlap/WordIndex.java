package org.asterixjedi.internal.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.words.WordTable;
import org.asterixjedi.internal.words.WordVector;

/**
 * Word lists in memory, which find the nearest documents by overlap, or all within a limit, exactly. A stored index
 * cannot hold weights, as they change with the frequencies. This one does, so it reads little of a common word's list.
 *
 * <p>Each document's words are ordered from the rarest. If w is the first word that two documents share, they overlap by
 * at most the product of their vectors' lengths from w on. A list is sorted by that length, and is read only while the
 * product reaches the k-th best score. Threads may share the index.
 *
 * <p>So each pair is the business of one word. Several indexes with one {@link Order} can divide the words among them,
 * which is how a join runs on its partitions.
 */
public final class WordIndex {
    /** Covers the rounding in the bounds. Scores themselves are exact. */
    private static final double ROUNDING = 1e-5;

    /** The order of the words, and which of them an index answers for. */
    public interface Order {
        /** Not negative, and lower for a rarer word. It is told how many of the index's documents have the word. */
        int place(long word, int documents);

        default boolean hasList(int place) {
            return true;
        }
    }

    private final int documentCount;
    private final WordTable vocabulary = new WordTable();
    /** For each word of the vocabulary, its place from the rarest. */
    private final int[] ranks;

    /** Each document's words, as {@link #rankedWords} gives them, one document after the other. */
    private final long[] words;

    private final int[] documentStarts;

    /** Where the entries of each rank start in the four arrays below. */
    private final int[] listStarts;

    private final int[] entryDocuments;
    /** The word's weight in the document's unit vector. */
    private final float[] entryWeights;
    /** The squared length of the unit vector after the word. */
    private final float[] entryRests;
    /** A {@link #bit} for each of the document's words after this one. */
    private final long[] entrySketches;

    public WordIndex(List<WordVector> documents) {
        this(documents, (word, count) -> count);
    }

    public WordIndex(List<WordVector> documents, Order order) {
        documentCount = documents.size();
        documentStarts = new int[documents.size() + 1];
        for (int document = 0; document < documents.size(); document++) {
            documentStarts[document + 1] = Math.addExact(
                    documentStarts[document], documents.get(document).size());
        }
        words = new long[documentStarts[documentCount]];
        int[] counts = countWords(documents);
        long[] byPlace = new long[vocabulary.size()];
        Arrays.setAll(byPlace, word -> pair(order.place(vocabulary.hashOf(word), counts[word]), word));
        Arrays.sort(byPlace);
        ranks = new int[byPlace.length];
        listStarts = new int[byPlace.length + 1];
        for (int rank = 0; rank < byPlace.length; rank++) {
            int word = low(byPlace[rank]);
            ranks[word] = rank;
            listStarts[rank + 1] = listStarts[rank] + (order.hasList(high(byPlace[rank])) ? counts[word] : 0);
        }
        int entries = listStarts[byPlace.length];
        entryDocuments = new int[entries];
        entryWeights = new float[entries];
        entryRests = new float[entries];
        entrySketches = new long[entries];
        fillLists(documents);
        for (int rank = 0; rank < ranks.length; rank++) {
            sortLongestFirst(listStarts[rank], listStarts[rank + 1]);
        }
    }

    public NeighbourSearch<WordVector> newSearch() {
        return newSearch(Integer.MAX_VALUE);
    }

    /** A search that gives up once it has scored this many documents for a query, and so may miss some. */
    public NeighbourSearch<WordVector> newSearch(int effort) {
        return new Search(effort);
    }

    /** Fills the vocabulary, and returns each word's number of documents. */
    private int[] countWords(List<WordVector> documents) {
        int[] counts = new int[words.length];
        for (WordVector document : documents) {
            for (int i = 0; i < document.size(); i++) {
                counts[vocabulary.add(document.hash(i))]++;
            }
        }
        return counts;
    }

    private void fillLists(List<WordVector> documents) {
        int[] next = listStarts.clone();
        for (int document = 0; document < documents.size(); document++) {
            long[] ranked = rankedWords(documents.get(document));
            System.arraycopy(ranked, 0, words, documentStarts[document], ranked.length);
            double length = Math.sqrt((double) documents.get(document).squaredLength());
            double rest = 0;
            long sketch = 0;
            for (int i = ranked.length - 1; i >= 0; i--) {
                int rank = high(ranked[i]);
                double weight = low(ranked[i]) / length;
                if (next[rank] < listStarts[rank + 1]) {
                    int entry = next[rank]++;
                    entryDocuments[entry] = document;
                    entryWeights[entry] = (float) weight;
                    entryRests[entry] = (float) rest;
                    entrySketches[entry] = sketch;
                }
                rest += weight * weight;
                sketch |= 1L << bit(ranked[i]);
            }
        }
    }

    private void sortLongestFirst(int from, int to) {
        if (to - from < 2) {
            return;
        }
        long[] order = new long[to - from];
        // The bits of positive floats sort as the floats do.
        Arrays.setAll(order, i -> pair(-Float.floatToIntBits(squaredLengthFrom(from + i)), i));
        Arrays.sort(order);
        int[] unsortedDocuments = Arrays.copyOfRange(entryDocuments, from, to);
        float[] weights = Arrays.copyOfRange(entryWeights, from, to);
        float[] rests = Arrays.copyOfRange(entryRests, from, to);
        long[] sketches = Arrays.copyOfRange(entrySketches, from, to);
        for (int i = 0; i < order.length; i++) {
            entryDocuments[from + i] = unsortedDocuments[low(order[i])];
            entryWeights[from + i] = weights[low(order[i])];
            entryRests[from + i] = rests[low(order[i])];
            entrySketches[from + i] = sketches[low(order[i])];
        }
    }

    private float squaredLengthFrom(int entry) {
        return entryWeights[entry] * entryWeights[entry] + entryRests[entry];
    }

    /** Pairs of a rank and a weight, in order, for the words that the vocabulary has. */
    private long[] rankedWords(WordVector vector) {
        long[] ranked = new long[vector.size()];
        int count = 0;
        for (int i = 0; i < vector.size(); i++) {
            int word = vocabulary.find(vector.hash(i));
            if (word != WordTable.ABSENT) {
                ranked[count++] = pair(ranks[word], vector.weight(i));
            }
        }
        Arrays.sort(ranked, 0, count);
        return Arrays.copyOf(ranked, count);
    }

    private static int bit(long rankedWord) {
        return high(rankedWord) % Long.SIZE;
    }

    private static long pair(int high, int low) {
        return (long) high << Integer.SIZE | low;
    }

    private static int high(long pair) {
        return (int) (pair >> Integer.SIZE);
    }

    private static int low(long pair) {
        return (int) pair;
    }

    private final class Search implements NeighbourSearch<WordVector> {
        /** The query's weights by rank, and 0 for other words. */
        private final int[] weights = new int[ranks.length];
        /** The squared weights of the query's unread words in its unit vector, added up by their bits. */
        private final double[] unreadByBit = new double[Long.SIZE];
        /** The last query that each document was scored for. */
        private final long[] scoredFor = new long[documentCount];

        private final PriorityQueue<Neighbour> best = new PriorityQueue<>(Comparator.reverseOrder());
        private final int effort;
        private int effortLeft;
        private long queries;
        private long squaredLength;
        private int wanted;
        private double leastScore;

        Search(int effort) {
            this.effort = effort;
        }

        @Override
        public List<Neighbour> nearest(WordVector query, int k, double limit, IntPredicate eligible) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the search was interrupted");
            }
            queries++;
            effortLeft = effort;
            squaredLength = query.squaredLength();
            wanted = k;
            leastScore = -limit;
            best.clear();
            readLists(rankedWords(query), eligible);
            // The documents that share no word score 0.
            for (int document = 0; leastScore <= 0 && best.size() < k && document < documentCount; document++) {
                if (scoredFor[document] != queries && eligible.test(document)) {
                    best.add(new Neighbour(document, -0.0));
                }
            }
            List<Neighbour> found = new ArrayList<>(best);
            Collections.sort(found);
            return found;
        }

        private void readLists(long[] ranked, IntPredicate eligible) {
            double length = Math.sqrt((double) squaredLength);
            double[] unread = new double[ranked.length + 1];
            long[] sketches = new long[ranked.length + 1];
            Arrays.fill(unreadByBit, 0);
            for (int i = ranked.length - 1; i >= 0; i--) {
                double weight = low(ranked[i]) / length;
                weights[high(ranked[i])] = low(ranked[i]);
                unread[i] = unread[i + 1] + weight * weight;
                sketches[i] = sketches[i + 1] | 1L << bit(ranked[i]);
                unreadByBit[bit(ranked[i])] += weight * weight;
            }
            for (int i = 0; i < ranked.length; i++) {
                double weight = low(ranked[i]) / length;
                unreadByBit[bit(ranked[i])] -= weight * weight;
                readList(high(ranked[i]), weight, unread[i], sketches[i + 1], eligible);
            }
            for (long word : ranked) {
                weights[high(word)] = 0;
            }
        }

        /** The bounds are too low for a document that shares an earlier word, but that word's list has dealt with it. */
        private void readList(int rank, double weight, double squaredLengthLeft, long sketch, IntPredicate eligible) {
            for (int entry = listStarts[rank], end = listStarts[rank + 1]; entry < end; entry++) {
                double needed = Math.max(0, leastScore - ROUNDING);
                if (effortLeft == 0 || squaredLengthLeft * squaredLengthFrom(entry) < needed * needed) {
                    return;
                }
                double lacking = needed - weight * entryWeights[entry];
                if (lacking <= 0
                        || unreadAmong(sketch & entrySketches[entry]) * entryRests[entry] >= lacking * lacking) {
                    int document = entryDocuments[entry];
                    if (eligible.test(document) && scoredFor[document] != queries) {
                        scoredFor[document] = queries;
                        effortLeft--;
                        score(document);
                    }
                }
            }
        }

        private double unreadAmong(long bits) {
            double sum = 0;
            for (long left = bits; left != 0; left &= left - 1) {
                sum += unreadByBit[Long.numberOfTrailingZeros(left)];
            }
            return sum;
        }

        private void score(int document) {
            long product = 0;
            long otherSquaredLength = 0;
            for (int at = documentStarts[document], end = documentStarts[document + 1]; at < end; at++) {
                long weight = low(words[at]);
                product += weight * weights[high(words[at])];
                otherSquaredLength += weight * weight;
            }
            double score = WordVector.overlap(product, squaredLength, otherSquaredLength);
            if (score >= leastScore) {
                best.add(new Neighbour(document, -score));
                if (best.size() > wanted) {
                    best.remove();
                }
                if (best.size() == wanted) {
                    leastScore = -best.element().rankKey();
                }
            }
        }
    }
}
