package org.asterixjedi.cli.command;

import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how close documents must be. The one that is given picks the measure. */
final class ThresholdFlags {
    @Option(
            names = "--tau",
            paramLabel = "N",
            converter = Arguments.Threshold.class,
            description = "The most edits between two documents.")
    private @Nullable Long tau;

    @Option(
            names = "--similarity",
            paramLabel = "S",
            converter = Arguments.Fraction.class,
            description = "The least similarity, from 0 to 1: one less the edits per node.")
    private @Nullable Double similarity;

    /** Null if no threshold is given. */
    @Nullable
    Criterion criterion() {
        if (tau != null && similarity != null) {
            throw new UserError("give either --tau or --similarity");
        }
        if (tau != null) {
            return within(Measure.DISTANCE, tau.doubleValue());
        }
        return similarity == null ? null : within(Measure.SIMILARITY, similarity);
    }

    /** No threshold, for the measure that {@code --by} names. */
    static Criterion unbounded(@Nullable String by) {
        Measure measure = switch (by == null ? "distance" : by) {
            case "distance" -> Measure.DISTANCE;
            case "similarity" -> Measure.SIMILARITY;
            default -> throw new UserError("--by must be distance or similarity, not '" + by + "'");
        };
        return new Criterion(Scoring.of(measure, WordFrequencies.NONE), Double.POSITIVE_INFINITY);
    }

    private static Criterion within(Measure measure, double threshold) {
        return new Criterion(Scoring.of(measure, WordFrequencies.NONE), measure.farness(threshold));
    }
}
