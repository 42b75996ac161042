package org.asterixjedi.internal.join;

import java.io.Serializable;
import org.asterixjedi.internal.search.Nearest;
import org.asterixjedi.internal.search.Scoring;
import org.jspecify.annotations.Nullable;

/**
 * What a join computes. Its left rows each have a limit, and look for the right rows within it.
 *
 * @param nearest if not null, each left row looks only for the nearest of those
 * @param rowsDecide whether {@link JoinRows#accepts} tests the limit itself, which spares the join doing so
 * @param onePairFor if not null, one pair is enough for each row of this side, as under EXISTS; it may get more
 * @param memory the bytes that each partition may hold, beyond which it spills
 */
public record JoinSpec(
        Scoring scoring,
        Inputs inputs,
        Output output,
        @Nullable Nearest nearest,
        boolean rowsDecide,
        @Nullable Side onePairFor,
        long memory)
        implements Serializable {

    /** A join that reports all its pairs. */
    public JoinSpec(
            Scoring scoring, Inputs inputs, Output output, @Nullable Nearest nearest, boolean rowsDecide, long memory) {
        this(scoring, inputs, output, nearest, rowsDecide, null, memory);
    }

    /** Where the left and the right rows come from. */
    public enum Inputs {
        TWO,
        /** Each row is a left and a right one. */
        ONE,
        /** Likewise, and all have the same limit, so a pair need be found only one way round. */
        ONE_WITH_ONE_LIMIT
    }

    /** Which pairs are reported. The last two take {@link Inputs#ONE_WITH_ONE_LIMIT}. */
    public enum Output {
        INNER,
        /** Also each left row that has no partner. */
        LEFT_OUTER,
        /** Each pair of different rows once, either way round. */
        PAIRS,
        /** The same, but of a row's copies only the first takes part; see {@link JoinInput#add}. */
        PAIRS_WITHOUT_COPIES
    }

    /** An outer join has to meet each left row on its own partition. */
    boolean isSymmetric() {
        return inputs == Inputs.ONE_WITH_ONE_LIMIT && output != Output.LEFT_OUTER && nearest == null;
    }

    /** The side as which the right rows come in. */
    Side rightSide() {
        return inputs == Inputs.TWO ? Side.RIGHT : Side.LEFT;
    }

    int k() {
        return nearest == null ? 0 : nearest.k();
    }

    /** The number of times that the partitions exchange messages after their input. */
    public int steps() {
        return (nearest == null ? 1 : 2) * JoinPartition.STEPS_IN_ROUND;
    }
}
