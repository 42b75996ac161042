package org.asterixjedi.internal.match;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Two logistic functions, whose constants are fitted once and shipped. The first guesses from a pair's text and competing candidates,
 * and its probabilities teach the {@link FieldWeights}. The last has the final say.
 *
 * @param first the constants, in the order of the inputs below
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
public record Model(double[] first, double[] last) implements Serializable {
    public static final String RESOURCE = "constants.properties";

    /** Gives back some log odds, as the fields count a new street and a new phone apart though one move brings both. */
    private static final double JOINT_CHANGES = 1;

    /**
     * Five numbers about the whole collection. If each row's best candidate is hardly better than its second best, the
     * collection probably has no duplicates, and every pair gets a lower probability.
     *
     * @param matches the sum of the first probabilities, for each row that could have a partner
     * @param lead likewise, the leads of the pairs that are the best of both their rows
     * @param likeness that of the pairs with a clear lead
     * @param trust the share of the fields' matches that the text confirms. It is low where fields depend on each other, as
     *     a shop's address and its phone number do, and their sum then claims too much.
     * @param smallness from 1 for no rows to 0 for many. A small collection has too few pairs to learn from.
     */
    record Outlook(double matches, double lead, double likeness, double trust, double smallness) {}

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

    /** A row in a group has competing candidates that are matches too, so only a link needs to lead. */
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
        double odds = weights.odds(pair);
        double small = outlook.smallness;
        if (!links) {
            return new double[] {
                1,
                contrast,
                small,
                small * pair.likeness(),
                pair.likeness(),
                bounded(odds / 3.5) * outlook.trust,
                StrictMath.log(outlook.matches + 0.08)
            };
        }
        return new double[] {
            1,
            contrast,
            small,
            small * pair.likeness(),
            damped(odds),
            measures[Pair.MORE_FOUND],
            measures[Pair.LESS_FOUND],
            damped(measures[Pair.RARITY_APART]),
            damped(measures[Pair.RARITY_SHARED]),
            bounded(3.5 * measures[Pair.LESS_LEAD]),
            bounded(3.5 * measures[Pair.MORE_LEAD]),
            StrictMath.log(outlook.lead + 0.01),
            Math.min(0, pair.likeness() - outlook.likeness)
        };
    }

    /**
     * A floor for the final log odds of a pair in a group. Where duplicates are rare, the last function doubts every pair
     * that differs much. But the same name and date of birth at a new address is a match, however few others there are.
     */
    static double leastOdds(Pair pair, FieldWeights weights, Outlook outlook) {
        double byFields = Math.min(weights.odds(pair) + JOINT_CHANGES, 4 * damped(weights.contrast(pair)) - 1);
        return Math.min(Math.min(2, byFields), 20 * (pair.likeness() - 0.45)) - 20 * Math.max(0, 0.5 - outlook.trust);
    }

    /** One field's share in one input of the final log odds, the contrast. The shares do not add up to those odds. */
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
