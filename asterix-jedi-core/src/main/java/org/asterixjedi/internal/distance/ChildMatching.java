package org.asterixjedi.internal.distance;

/** The heaviest matching of two nodes' children, where the gain of a pair is asked for only if it could matter. */
interface ChildMatching {
    /** Receives the indexes of two matched children. */
    @FunctionalInterface
    interface PairConsumer {
        void accept(int leftIndex, int rightIndex);
    }

    /** The gain if it reaches {@code need}, or else an upper bound on it that is below {@code need}. */
    int gain(int v, int w, int need);

    /** As {@link #gain}, and if it reaches {@code need}, names the pairs. */
    int gainWithPairs(int v, int w, int need, PairConsumer pairs);
}
