package org.asterixjedi.internal.spill;

/** Takes two rows with their rank key: the distance, or minus a score, so that less is closer by every measure. */
public interface PairSink {
    void accept(int left, int right, double rankKey);
}
