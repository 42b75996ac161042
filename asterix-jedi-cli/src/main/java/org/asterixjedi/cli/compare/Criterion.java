package org.asterixjedi.cli.compare;

import java.util.Locale;
import org.asterixjedi.JsonIndex.By;
import org.asterixjedi.Matching;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.search.OverlapScoring;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.steps.OrderedWork;
import org.asterixjedi.internal.words.WordFrequencies;

/**
 * How documents are compared, and how close they must be.
 *
 * @param limit the greatest {@linkplain Measure#rankKey rank key} that counts
 */
public record Criterion(Scoring scoring, double limit) {
    /** The threads' share of the heap for one comparison each. */
    public static final long COMPARISON_MEMORY = Runtime.getRuntime().maxMemory() / 4 / OrderedWork.THREADS;

    /** For the overlap, reads the rows to weigh words by their frequencies there. The other measures need none. */
    public Criterion withFrequenciesOf(Rows rows) {
        return scoring.measure() == Measure.OVERLAP
                ? new Criterion(
                        new OverlapScoring(
                                WordFrequencies.read(FileFrequencies.of(rows).value())),
                        limit)
                : this;
    }

    public By by() {
        return By.valueOf(scoring.measure().name());
    }

    /** Turns a rank key into the measure's value, and back. */
    public double score(double rankKey) {
        return scoring.measure().rankKey(rankKey);
    }

    /** The same criterion in the Java API. */
    public Matching applyTo(Matching matching) {
        return matching.within(by(), Math.max(0, score(limit)));
    }

    /** The measure's name in results. */
    public String field() {
        return scoring.measure().name().toLowerCase(Locale.ROOT);
    }
}
