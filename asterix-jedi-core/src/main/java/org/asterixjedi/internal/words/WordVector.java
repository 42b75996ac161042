package org.asterixjedi.internal.words;

/**
 * A document's words by ascending hash, with their weights. {@link DocumentWords#weigh} fills and refills it, and
 * between fills threads may share it.
 *
 * <p>The weights are whole numbers, so their sums are exact. A score is therefore the same to the last bit, in whatever
 * order an index, a scan or a join adds it up.
 */
public final class WordVector {
    /** The weight of a document's heaviest word. The squares of {@link DocumentWords#MAX_WORDS} such fit a long. */
    public static final int FULL_WEIGHT = 1 << 20;

    private long[] hashes = new long[0];
    private int[] weights = new int[0];
    private int size;
    private long squaredLength;

    /** The overlap of two vectors, from the sum of the products of their weights and their squared lengths. */
    public static double overlap(long product, long squaredLength, long otherSquaredLength) {
        // The root of a double's square is that double, so equal vectors give exactly 1.
        return product == 0 ? 0 : Math.min(1, product / Math.sqrt((double) squaredLength * otherSquaredLength));
    }

    /** The cosine of the two vectors, or 0 if either is empty. */
    public double overlap(WordVector other) {
        long product = 0;
        for (int i = 0, j = 0; i < size && j < other.size; ) {
            long hash = hashes[i];
            long otherHash = other.hashes[j];
            if (hash == otherHash) {
                product += (long) weights[i] * other.weights[j];
            }
            i += hash <= otherHash ? 1 : 0;
            j += hash >= otherHash ? 1 : 0;
        }
        return overlap(product, squaredLength, other.squaredLength);
    }

    public int size() {
        return size;
    }

    public long hash(int word) {
        return hashes[word];
    }

    /** From 1 to {@link #FULL_WEIGHT}. */
    public int weight(int word) {
        return weights[word];
    }

    /** The word's part of the squared length, from 0 to 1. */
    public double share(int word) {
        return (double) weights[word] * weights[word] / squaredLength;
    }

    /** The sum of the squares of the weights. */
    public long squaredLength() {
        return squaredLength;
    }

    /** Makes the vector this long. Each of its words must then be {@link #set} once. */
    public void clear(int words) {
        start(words);
    }

    /** Restores a word of a vector that has been stored. */
    public void set(int word, long hash, int weight) {
        hashes[word] = hash;
        weights[word] = weight;
        squaredLength += (long) weight * weight;
    }

    /** Makes the vector this long, and returns the array for its hashes. */
    long[] start(int words) {
        if (weights.length < words) {
            int capacity = Math.max(words, 2 * weights.length);
            hashes = new long[capacity];
            weights = new int[capacity];
        }
        size = words;
        squaredLength = 0;
        return hashes;
    }

    void setWeight(int word, double shareOfHeaviest) {
        set(word, hashes[word], (int) Math.ceil(shareOfHeaviest * FULL_WEIGHT));
    }
}
