package org.asterixjedi.cli.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Locale;
import org.asterixjedi.cli.support.OrderedWork;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.search.OverlapScoring;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.words.WordFrequencies;

/**
 * How documents are compared, and how close they must be.
 *
 * @param limit the greatest {@linkplain Measure#farness farness} that counts
 */
public record Criterion(Scoring scoring, double limit) {
    /** The threads' share of the heap for one comparison each. */
    public static final long COMPARISON_MEMORY = Runtime.getRuntime().maxMemory() / 4 / OrderedWork.THREADS;

    /** For the overlap, reads the rows to weigh words by their frequencies there. The other measures need none. */
    public Criterion withFrequenciesOf(Rows rows) {
        return scoring.measure() == Measure.OVERLAP
                ? new Criterion(
                        new OverlapScoring(
                                WordFrequencies.read(WordCounts.of(rows).value())),
                        limit)
                : this;
    }

    /** Writes a result's farness under the measure's name. */
    public void write(JsonGenerator json, double farness) throws IOException {
        Measure measure = scoring.measure();
        if (measure == Measure.DISTANCE) {
            json.writeNumberField("distance", (long) farness);
        } else {
            json.writeNumberField(measure.name().toLowerCase(Locale.ROOT), measure.farness(farness));
        }
    }
}
