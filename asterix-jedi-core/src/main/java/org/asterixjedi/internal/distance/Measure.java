package org.asterixjedi.internal.distance;

/** The ways to say how close two documents are. */
public enum Measure {
    /** The number of edits. */
    DISTANCE,
    /** One less the edits per node, from 0 to 1. */
    SIMILARITY,
    /** How much of their words they share, from 0 to 1. */
    OVERLAP;

    /** Whether close documents lie below a threshold, rather than above. */
    public boolean lowerIsCloser() {
        return this == DISTANCE;
    }

    /** A value of this measure as a <i>rank key</i>, of which less is closer by every measure. Also the way back. */
    public double rankKey(double value) {
        return lowerIsCloser() ? value : -value;
    }

    /** The threshold that lets through what is at most this far. */
    public Threshold threshold(double rankKey) {
        return new Threshold.Kind(this, false).at(rankKey(rankKey));
    }
}
