package org.asterixjedi.internal.jsim;

import org.asterixjedi.internal.spill.IdList;

/**
 * A cursor over the entries of one JSIM index, in key order. An entry is a key and the id of a document.
 *
 * @param <E> what reading the entries may throw
 */
public interface Postings<E extends Exception> {
    /** Moves to just before the first entry at or above {@code low}. The cursor ends after {@code high}. */
    void seek(long low, long high) throws E;

    boolean next() throws E;

    long key();

    /** Appends the current entry's document id to {@code ids}. */
    void copyId(IdList ids);

    /** Lets go of whatever the cursor holds, until the next seek. */
    void release() throws E;

    Costs costs();

    /** The rough time to read and test every document, in nanoseconds. */
    long scanCost() throws E;

    /** Rough times in nanoseconds. They steer the probe and never change its answer. */
    record Costs(int seek, int entry, int fetch) {}
}
