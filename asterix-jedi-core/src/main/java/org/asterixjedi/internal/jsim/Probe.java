package org.asterixjedi.internal.jsim;

import java.util.concurrent.CancellationException;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.spill.IdList;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Finds, in one index, a superset of the documents that are within a threshold of a query. If its thread is interrupted,
 * it throws a {@link CancellationException}.
 *
 * @param <E> what reading the entries may throw
 */
public interface Probe<E extends Exception> {
    /** How much of a scan's cost a probe may spend on its lists, and leave to be spent on fetching. */
    enum Effort {
        LIGHT(64, 64),
        FULL(16, 3);

        final int listDivisor;
        final int fetchDivisor;

        Effort(int listDivisor, int fetchDivisor) {
            this.listDivisor = listDivisor;
            this.fetchDivisor = fetchDivisor;
        }
    }

    /** The candidates, which last until the next call, or null if a scan is the better way. */
    @Nullable
    Candidates find(Tree query, Threshold threshold, Effort effort) throws E;

    /** The records whose field is NULL or MISSING, or null if they are too many for the index to help. */
    @Nullable
    IdList findUnknown(Effort effort) throws E;

    /** The rough nanoseconds of the last {@link #find}, with those of fetching its candidates or of the scan. */
    long lastCost() throws E;
}
