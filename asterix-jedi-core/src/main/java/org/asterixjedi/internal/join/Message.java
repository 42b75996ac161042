package org.asterixjedi.internal.join;

import java.util.concurrent.CancellationException;

/** The first byte of each message between a join's partitions. The class that is named writes and reads the rest. */
final class Message {
    /** {@link Statistics}. */
    static final byte COUNTS = 0;
    /** {@link Statistics}. */
    static final byte LIMITS = 1;
    /** {@link Entries} or {@link WordGroups}. */
    static final byte ENTRY = 2;
    /** {@link SignatureGroups}. */
    static final byte TILE = 3;
    /** {@link CandidateQueue}. */
    static final byte CANDIDATE = 4;
    /** {@link Shipment}. */
    static final byte SHIPMENT = 5;

    private Message() {}

    /** Every long loop of a join calls this. */
    static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the join was interrupted");
        }
    }
}
