package org.asterixjedi.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.asterixjedi.internal.words.WordTable;
import org.asterixjedi.internal.words.WordVector;

/**
 * Finds the nearest documents by overlap where there are about as many queries as documents. A stored index cannot hold
 * weights, as they change with the frequencies. This one does, so it reads little of a common word's list.
 *
 * <p>Each document's words are ordered from the rarest. If w is the first word that two documents share, they overlap by
 * at most the product of their vectors' lengths from w on. A list is sorted by that length, and is read only while the
 * product reaches the k-th best score. Threads may share the index.
 */
public final class WordIndex {
    /** Covers the rounding in the bounds. Scores themselves are exact. */
    private static final double ROUNDING = 1e-5;

    private final List<WordVector> documents;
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
        this.documents = documents;
        documentStarts = new int[documents.size() + 1];
        for (int document = 0; document < documents.size(); document++) {
            documentStarts[document + 1] = Math.addExact(
                    documentStarts[document], documents.get(document).size());
        }
        int entries = documentStarts[documents.size()];
        long[] byCount = countWords(entries);
        ranks = new int[byCount.length];
        listStarts = new int[byCount.length + 1];
        for (int rank = 0; rank < byCount.length; rank++) {
            ranks[low(byCount[rank])] = rank;
            listStarts[rank + 1] = listStarts[rank] + high(byCount[rank]);
        }
        words = new long[entries];
        entryDocuments = new int[entries];
        entryWeights = new float[entries];
        entryRests = new float[entries];
        entrySketches = new long[entries];
        fillLists();
        for (int rank = 0; rank < ranks.length; rank++) {
            sortLongestFirst(listStarts[rank], listStarts[rank + 1]);
        }
    }

    public NeighbourSearch<WordVector> newSearch() {
        return new Search();
    }

    /** Fills the vocabulary, and returns pairs of a count and a word, in order. */
    private long[] countWords(int entries) {
        int[] counts = new int[entries];
        for (WordVector document : documents) {
            for (int i = 0; i < document.size(); i++) {
                counts[vocabulary.add(document.hash(i))]++;
            }
        }
        return IntStream.range(0, vocabulary.size())
                .mapToLong(word -> pair(counts[word], word))
                .sorted()
                .toArray();
    }

    private void fillLists() {
        int[] next = listStarts.clone();
        for (int document = 0; document < documents.size(); document++) {
            long[] ranked = rankedWords(documents.get(document));
            System.arraycopy(ranked, 0, words, documentStarts[document], ranked.length);
            double length = Math.sqrt((double) documents.get(document).squaredLength());
            double rest = 0;
            long sketch = 0;
            for (int i = ranked.length - 1; i >= 0; i--) {
                int entry = next[high(ranked[i])]++;
                double weight = low(ranked[i]) / length;
                entryDocuments[entry] = document;
                entryWeights[entry] = (float) weight;
                entryRests[entry] = (float) rest;
                entrySketches[entry] = sketch;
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
        private final long[] scoredFor = new long[documents.size()];

        private final PriorityQueue<Neighbour> best = new PriorityQueue<>(Comparator.reverseOrder());
        private long queries;
        private long squaredLength;
        private int wanted;
        private double leastScore;

        @Override
        public List<Neighbour> nearest(WordVector query, int k, double limit, IntPredicate eligible) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the search was interrupted");
            }
            queries++;
            squaredLength = query.squaredLength();
            wanted = k;
            leastScore = -limit;
            best.clear();
            readLists(rankedWords(query), eligible);
            // The documents that share no word score 0.
            for (int document = 0; leastScore <= 0 && best.size() < k && document < documents.size(); document++) {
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
                if (squaredLengthLeft * squaredLengthFrom(entry) < needed * needed) {
                    return;
                }
                double lacking = needed - weight * entryWeights[entry];
                if (lacking <= 0
                        || unreadAmong(sketch & entrySketches[entry]) * entryRests[entry] >= lacking * lacking) {
                    int document = entryDocuments[entry];
                    if (eligible.test(document) && scoredFor[document] != queries) {
                        scoredFor[document] = queries;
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
                    leastScore = -best.element().farness();
                }
            }
        }
    }
}
