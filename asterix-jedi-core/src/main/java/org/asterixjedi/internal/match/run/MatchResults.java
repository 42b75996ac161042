package org.asterixjedi.internal.match.run;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.match.model.Reason;

/** Hears what the matcher has found, on one thread and in no promised order. Rows are as the input numbered them. */
public interface MatchResults {
    /**
     * Comes first.
     *
     * @param unusedAnswers the number of answers that are about no pair of the rows, and so only teach
     * @param oneSided how many of those are about two rows of one collection, when two are linked
     */
    default void learned(Model model, int unusedAnswers, int oneSided) throws IOException {}

    /**
     * The result may be poor.
     *
     * @param path the field that the doubt is about, or empty
     */
    default void doubt(String reason, String path) {}

    /**
     * A link, or a compared pair that has ended up in one group, with the lower row on the left. A copy in a group makes
     * one pair, with the first row that has its document. It has the probability 1 and no reasons, as an answered pair has.
     */
    default void pair(int left, int right, double probability, Supplier<List<Reason>> reasons) throws IOException {}

    /** The rows of a group of two or more, in order. It comes after its pairs. */
    default void group(int[] rows) throws IOException {}

    /** In place of pairs and groups, the most helpful first. */
    default void question(int left, int right, double probability) throws IOException {}
}
