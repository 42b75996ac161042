package org.asterixjedi.internal.match.compare;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What is known of one path of a collection.
 *
 * @param name empty for what is no single path, and for a document that is a plain value
 * @param right whether only the right collection has it
 * @param absence minus the logarithm of the share of the rows that have it
 * @param quantiles for each dimension of its values, evenly spaced quantiles from the least to the greatest
 * @param counterparts a bit for the number of each field that can stand in its place, as /surname for /last
 */
@SuppressWarnings("ArrayRecordComponent") // Fields are never compared.
public record Field(
        int path,
        String name,
        boolean right,
        Content content,
        Role role,
        float absence,
        double[][] quantiles,
        long counterparts)
        implements Serializable {
    private static final double SLACK_OF_PLACES = 20;

    /** What a field mostly holds. */
    public enum Content {
        /** Up to three words without digits, such as a first name or a town. */
        NAME,
        /** A line of text, such as a title. */
        LINE,
        /** A few words with a number among them, such as an address. */
        ADDRESS,
        /** A description, or a long list. */
        PROSE,
        /** A phone number, an e-mail address or an article's number. */
        CODE,
        NUMBER,
        DATE,
        /** Two coordinates. */
        PLACE,
        /** Not one field, but all of a row's words. */
        ALL
    }

    /** What a difference in a field means. */
    public enum Role {
        COMPARED,
        /** An id or a timestamp, which is another in each row. */
        LEFT_OUT,
        /** It alone tells rows apart, as the date does the rent of March from that of April. */
        DECISIVE
    }

    public Field with(Role newRole, long newCounterparts) {
        return new Field(path, name, right, content, newRole, absence, quantiles, newCounterparts);
    }

    /** Whether it holds words, and not a code, a number or a date. */
    public boolean isText() {
        return content != Content.CODE && !isQuantity();
    }

    /** Whether its values have a nearness. */
    public boolean isQuantity() {
        return quantiles.length > 0;
    }

    /** For each dimension, the share of the field's values that lie below a position; or none for one of another kind. */
    public double[] ranks(double[] position) {
        double[] ranks = new double[position.length == quantiles.length ? position.length : 0];
        Arrays.setAll(ranks, axis -> shareBelow(position[axis], quantiles[axis]));
        return ranks;
    }

    /** The chance that a random row lies as near to one position as another does, or 1 if that is not known. */
    double chanceOfNearness(double[] one, double[] other) {
        if (one.length != quantiles.length || other.length != quantiles.length) {
            return 1;
        }
        double chance = 1;
        for (int axis = 0; axis < quantiles.length; axis++) {
            double middle = (one[axis] + other[axis]) / 2;
            double distance = Math.abs(one[axis] - other[axis]);
            chance *= shareBelow(middle + distance, quantiles[axis]) - shareBelow(middle - distance, quantiles[axis]);
        }
        // A pair that is far apart one way may be near the other way, so the product is too small.
        return quantiles.length == 1 ? chance : Math.min(1, SLACK_OF_PLACES * chance);
    }

    private static double shareBelow(double value, double[] quantiles) {
        int above = 0;
        while (above < quantiles.length && quantiles[above] < value) {
            above++;
        }
        if (above == 0 || above == quantiles.length) {
            return Math.min(1, above);
        }
        double part = (value - quantiles[above - 1]) / (quantiles[above] - quantiles[above - 1]);
        return (above - 1 + part) / (quantiles.length - 1);
    }
}
