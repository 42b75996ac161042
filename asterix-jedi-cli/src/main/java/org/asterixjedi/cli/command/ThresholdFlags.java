package org.asterixjedi.cli.command;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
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

    @Option(
            names = "--overlap",
            paramLabel = "S",
            converter = Arguments.Fraction.class,
            description =
                    "The least overlap, from 0 to 1: the words that two documents share, the rare ones above all.")
    private @Nullable Double overlap;

    /** Null if no threshold is given. */
    @Nullable
    Criterion criterion() {
        if (Stream.of(tau, similarity, overlap).filter(Objects::nonNull).count() > 1) {
            throw new UserError("give either --tau or --similarity or --overlap");
        }
        if (tau != null) {
            return within(Measure.DISTANCE, tau.doubleValue());
        }
        if (overlap != null) {
            return within(Measure.OVERLAP, overlap);
        }
        return similarity == null ? null : within(Measure.SIMILARITY, similarity);
    }

    /** No threshold, for the measure that {@code --by} names. */
    static Criterion unbounded(@Nullable String by) {
        Measure measure = switch (by == null ? "distance" : by) {
            case "distance" -> Measure.DISTANCE;
            case "similarity" -> Measure.SIMILARITY;
            case "overlap" -> Measure.OVERLAP;
            default -> throw new UserError("--by must be distance, similarity or overlap, not '" + by + "'");
        };
        return new Criterion(Scoring.of(measure, WordFrequencies.NONE), Double.POSITIVE_INFINITY);
    }

    static String flagOf(Measure measure) {
        return measure == Measure.DISTANCE ? "--tau" : "--" + measure.name().toLowerCase(Locale.ROOT);
    }

    private static Criterion within(Measure measure, double threshold) {
        return new Criterion(Scoring.of(measure, WordFrequencies.NONE), measure.rankKey(threshold));
    }
}
