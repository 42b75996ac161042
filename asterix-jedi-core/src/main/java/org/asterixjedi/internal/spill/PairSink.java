package org.asterixjedi.internal.spill;

/** Takes two rows with their farness: the distance, or minus a score, so that less is closer by every measure. */
public interface PairSink {
    void accept(int left, int right, double farness);
}
