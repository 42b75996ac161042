package org.asterixjedi.cli.compare;

import org.asterixjedi.internal.distance.Measure;

/** Takes two rows that match, with their {@linkplain Measure#farness farness}. */
public interface PairSink {
    void accept(int left, int right, double farness);
}
