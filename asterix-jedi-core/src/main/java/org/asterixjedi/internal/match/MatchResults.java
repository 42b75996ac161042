package org.asterixjedi.internal.match;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** Hears what the matcher has found, on one thread and in no promised order. Rows are as the input numbered them. */
public interface MatchResults {
    /**
     * What one field added to a pair's log odds, or took from them.
     *
     * @param path empty for all the rare fields together, and for a document that is a plain value
     * @param right whether it is a field of the right collection
     * @param alike roughly, from 0 to 1, which is equal
     */
    record Evidence(String path, boolean right, double alike, double weight) {}

    /** What the matcher has learned of a field: the log odds that an equal value adds, and that another one does. */
    record Trust(String path, boolean right, double ifEqual, double ifDifferent) {}

    /** Comes first, with the most telling fields first, and the number of answers whose documents are not in the input. */
    default void learned(List<Trust> fields, int answersUnused) {}

    /**
     * A link, or a compared pair that has ended up in one group, with the lower row on the left. A copy in a group makes
     * one pair, with the first row that has its document. It has the probability 1 and no evidence.
     */
    default void pair(int left, int right, double probability, Supplier<List<Evidence>> evidence) throws IOException {}

    /** The rows of a group of two or more, in order. It comes after its pairs. */
    default void group(int[] rows) throws IOException {}

    /** In place of pairs and groups, the most helpful first. */
    default void question(int left, int right, double probability) throws IOException {}

    /** For the fitting of the constants: the inputs of a {@link Model}'s two functions. It comes from any partition. */
    default void inputs(int left, int right, double[] first, double[] last) {}
}
