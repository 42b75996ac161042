package org.asterixjedi.internal.match;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The commonest fields of each side, numbered, and which of them correspond: {@code /name} may hold what the other side
 * has in {@code /first} and {@code /last}. All rarer fields of a side share its last number.
 */
final class Fields {
    static final int PER_SIDE = 48;
    static final int COUNT = 2 * PER_SIDE;

    /** Tallies are whole numbers in these parts of 1, so that their sums do not depend on their order. */
    static final float TALLY_UNIT = 1 << 16;

    private static final double LEAST_SHARE_FOUND = 0.15;
    private static final double LEAST_SHARE_OF_BEST = 0.5;

    /** A field, and how many documents have it. */
    record Field(int side, int path, String name, long count) {}

    private final String[] names = new String[COUNT];
    private final Counts numbers = new Counts();
    private final boolean[] corresponding = new boolean[COUNT * COUNT];

    Fields(List<Field> all) {
        Arrays.fill(names, "");
        for (int side = 0; side < 2; side++) {
            int number = side * PER_SIDE;
            for (Field field : commonest(all, side)) {
                names[number] = field.name;
                numbers.add(keyOf(side, field.path), ++number);
            }
        }
    }

    static List<Field> commonest(List<Field> all, int side) {
        return all.stream()
                .filter(field -> field.side == side)
                .sorted(Comparator.comparingLong((Field field) -> -field.count).thenComparingInt(Field::path))
                .limit(PER_SIDE - 1)
                .toList();
    }

    /** The path's hash, with the side as its lowest bit. */
    static int keyOf(int side, int path) {
        return (path & ~1) | side;
    }

    void number(Profile profile) {
        int side = profile.id & 1;
        for (int field = 0; field < profile.fieldCount; field++) {
            profile.numbers[field] = (byte) (numbers.get(keyOf(side, profile.paths[field]), (side + 1) * PER_SIDE) - 1);
        }
    }

    /** Empty for the rarer fields, and for a document that is a plain value. */
    String name(int number) {
        return names[number];
    }

    boolean correspond(int number, int other) {
        return corresponding[number * COUNT + other];
    }

    /** A tally for {@link Comparison#tally} to add to. */
    static long[] newTally() {
        return new long[2 * COUNT * COUNT];
    }

    /** Notes that one document's field had this share of its words in a field of the other. */
    static void tally(long[] tally, int number, int other, float share, float weight) {
        tally[2 * (number * COUNT + other)] += (long) (TALLY_UNIT * weight);
        tally[2 * (number * COUNT + other) + 1] += (long) (TALLY_UNIT * weight * share);
    }

    /** A field goes with those in which the best pairs most often have its words. */
    void learn(long[] tally) {
        for (int number = 0; number < COUNT; number++) {
            double[] shares = new double[COUNT];
            for (int other = 0; other < COUNT; other++) {
                int at = 2 * (number * COUNT + other);
                shares[other] = tally[at + 1] / (tally[at] + TALLY_UNIT);
            }
            double least = Math.max(
                    LEAST_SHARE_FOUND,
                    LEAST_SHARE_OF_BEST * Arrays.stream(shares).max().orElse(0));
            for (int other = 0; other < COUNT; other++) {
                if (shares[other] >= least) {
                    corresponding[number * COUNT + other] = true;
                    corresponding[other * COUNT + number] = true;
                }
            }
        }
    }
}
