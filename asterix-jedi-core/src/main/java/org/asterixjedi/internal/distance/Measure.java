package org.asterixjedi.internal.distance;

/** The ways to say how close two documents are. */
public enum Measure {
    /** The number of edits. */
    DISTANCE,
    /** One less the edits per node, from 0 to 1. */
    SIMILARITY;

    /** Whether close documents lie below a threshold, rather than above. */
    public boolean lowerIsCloser() {
        return this == DISTANCE;
    }
}
