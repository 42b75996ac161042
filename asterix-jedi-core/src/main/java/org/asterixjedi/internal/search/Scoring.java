package org.asterixjedi.internal.search;

import java.io.Serializable;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.words.WordFrequencies;

/** A measure with whatever it needs to know, as a plan sends it to the nodes. */
public interface Scoring extends Serializable {
    /** Only the overlap uses the frequencies. */
    static Scoring of(Measure measure, WordFrequencies frequencies) {
        return measure == Measure.OVERLAP ? new OverlapScoring(frequencies) : new EditScoring(measure);
    }

    Measure measure();

    /** A scorer for one thread, with a budget in bytes for one comparison. */
    Scorer newScorer(long memory);

    /** A probe of an index in the format that serves this measure. */
    <E extends Exception> Probe<E> newProbe(Postings<E> postings);

    /** Whether that probe takes the other measure's thresholds too. */
    default boolean sharesProbeWith(Scoring other) {
        return equals(other);
    }
}
