package org.asterixjedi.internal.match.run;

import java.util.List;

/**
 * What the matcher is asked.
 *
 * @param cut the least probability of a match
 * @param questions if positive, that many are wanted in place of the result
 * @param named the paths that the user has chosen to compare or to agree on, which are never left out
 * @param memory the bytes that each partition may hold, beyond which it spills
 */
public record MatchSpec(Task task, double cut, Answers answers, int questions, List<String> named, long memory) {
    public static final double USUAL_CUT = 0.5;

    /** The result that is wanted. */
    public enum Task {
        /** Of one collection, whose rows are all left rows. */
        GROUPS,
        ONE_TO_ONE,
        /** A right row may be the partner of many left rows. */
        MANY_TO_ONE
    }

    boolean links() {
        return task != Task.GROUPS;
    }
}
