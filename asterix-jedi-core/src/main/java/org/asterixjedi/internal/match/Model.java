package org.asterixjedi.internal.match;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Two logistic functions, whose constants are fitted once and shipped. The first guesses from a pair's text and rivals,
 * and its probabilities teach the {@link FieldWeights}. The last has the final say.
 *
 * @param first the constants, in the order of the inputs below
 */
public record Model(double[] first, double[] last) implements Serializable {
    public static final String RESOURCE = "constants.properties";

    /**
     * What holds for the whole collection, for each row that could have a partner. Where the best pairs hardly lead their
     * rivals, and few are likely, there are probably no duplicates at all.
     *
     * @param matches the first probabilities
     * @param lead of the pairs that are the best of both their rows
     * @param likeness that of the pairs with a clear lead
     */
    record Outlook(double matches, double lead, double likeness) {}

    /** The constants to group by, or to link by. */
    public static Model shipped(MatchSpec.Task task) {
        Properties constants = new Properties();
        try (InputStream in = Objects.requireNonNull(Model.class.getResourceAsStream(RESOURCE))) {
            constants.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String name = task == MatchSpec.Task.GROUPS ? "group" : "link";
        return new Model(
                numbers(constants.getProperty(name + ".first")), numbers(constants.getProperty(name + ".last")));
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** A row in a group has rivals that are matches too, so only a link needs to lead. */
    static double[] firstInputs(Pair pair, boolean links) {
        float[] measures = pair.measures;
        double lessLead = measures[Pair.LESS_LEAD];
        double moreLead = measures[Pair.MORE_LEAD];
        return new double[] {
            1,
            measures[Pair.MORE_FOUND],
            measures[Pair.LESS_FOUND],
            Math.sqrt(measures[Pair.DIGITS_APART]),
            measures[Pair.RAREST_APART],
            damped(measures[Pair.RARITY_APART]),
            damped(measures[Pair.RARITY_SHARED]),
            measures[Pair.BACKGROUND],
            links ? bounded(3 * lessLead) : Math.min(0, lessLead),
            links ? bounded(3 * moreLead) : Math.min(0, moreLead),
            links ? bounded(20 * lessLead) : Math.max(0, lessLead)
        };
    }

    /** Few inputs do best on groups that the fitting has not seen. */
    static double[] lastInputs(Pair pair, FieldWeights weights, Outlook outlook, boolean links) {
        float[] measures = pair.measures;
        double contrast = damped(weights.contrast(pair));
        double odds = damped(weights.odds(pair));
        if (!links) {
            return new double[] {
                1,
                contrast,
                odds,
                damped(measures[Pair.FIRST_ODDS]),
                StrictMath.log(outlook.matches + 0.02),
                Math.max(0, measures[Pair.LESS_LEAD])
            };
        }
        return new double[] {
            1,
            contrast,
            odds,
            measures[Pair.MORE_FOUND],
            measures[Pair.LESS_FOUND],
            damped(measures[Pair.RARITY_APART]),
            damped(measures[Pair.RARITY_SHARED]),
            bounded(3 * measures[Pair.LESS_LEAD]),
            bounded(3 * measures[Pair.MORE_LEAD]),
            StrictMath.log(outlook.lead + 0.01),
            Math.min(0, pair.likeness() - outlook.likeness)
        };
    }

    /** The part of the final log odds that comes from one of a pair's fields. */
    double partOf(Pair pair, int at, FieldWeights weights, double contrast) {
        return last[1] * weights.contrast(pair, at) * (contrast == 0 ? 1 : damped(contrast) / contrast);
    }

    /** Nearly the value near 0, and its logarithm far from it. */
    private static double damped(double value) {
        return Math.copySign(StrictMath.log1p(Math.abs(value)), value);
    }

    private static double bounded(double value) {
        return value / Math.sqrt(1 + value * value);
    }
}
