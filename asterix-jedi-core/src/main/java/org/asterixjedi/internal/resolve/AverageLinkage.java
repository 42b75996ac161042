package org.asterixjedi.internal.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;

/**
 * Groups rows by average linkage: it merges the two groups with the best mean probability between them, for as long as
 * that reaches a cut. So one wrong pair cannot chain two groups together.
 *
 * <p>A pair that was not given counts as 0. But a row is compared with only a few others, so that two large groups would
 * never merge. The mean is therefore taken over at most a few pairs for each of a few rows of the smaller group.
 *
 * <p>A row with gaps can be like two rows that are plainly two things, and the mean would hide that. So such a pair, which
 * <i>contradicts</i>, keeps its groups apart, unless it is one among many.
 */
public final class AverageLinkage {
    private static final int PAIRS_PER_ROW = 3;
    private static final int MOST_ROWS = 16;
    private static final double MOST_CONTRADICTING = 0.15;

    /**
     * Among thousands of like rows, each is compared with a few by chance, so most of its pairs lead out of any small group.
     * Two groups with this much probability outside for each row are fragments, and merge on sure pairs however few.
     */
    private static final double OUTSIDE_OF_FRAGMENT = 12;

    private static final double SURE = 0.9;

    private static final class Group {
        double outside;
        final List<Integer> rows = new ArrayList<>();
        final Map<Group, Between> neighbours = new LinkedHashMap<>();
        long[] agreed = {};
        int first;
    }

    /** The pairs between two groups. A sum of minus infinity keeps them apart. */
    private static final class Between {
        double sum;
        int pairs;
        int contradicting;
    }

    private record Offer(double mean, int one, int other) {}

    private final Map<Integer, Group> groups = new HashMap<>();
    private final List<Offer> certain = new ArrayList<>();
    private final PriorityQueue<Offer> offers =
            new PriorityQueue<>(Comparator.comparingDouble((Offer offer) -> -offer.mean)
                    .thenComparingInt(Offer::one)
                    .thenComparingInt(Offer::other));

    /** Whether two rows have the same hash wherever neither has 0. */
    public static boolean agree(long[] one, long[] other) {
        for (int at = 0; at < Math.min(one.length, other.length); at++) {
            if (one[at] != other[at] && one[at] != 0 && other[at] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Adds a row, if it is new. It will share a group only with rows that {@link #agree} with it. */
    public void addRow(int row, long[] agreed) {
        groups.computeIfAbsent(row, same -> {
            Group group = new Group();
            group.rows.add(row);
            group.first = row;
            group.agreed = agreed.clone();
            return group;
        });
    }

    /**
     * Adds a pair of rows that have been added.
     *
     * @param probability plus infinity if they must be in one group, and minus infinity if they must not
     */
    public void addPair(int one, int other, double probability, boolean contradicts) {
        Between between = new Between();
        between.sum = Math.min(1, probability);
        between.pairs = 1;
        between.contradicting = contradicts ? 1 : 0;
        groupOf(one).outside += Math.max(0, between.sum);
        groupOf(other).outside += Math.max(0, between.sum);
        groupOf(one).neighbours.put(groupOf(other), between);
        groupOf(other).neighbours.put(groupOf(one), between);
        (probability > 1 ? certain : offers).add(new Offer(probability, one, other));
    }

    /**
     * Merges the groups. A pair that must be in one group comes last, so that it joins the whole groups of its rows.
     *
     * @param certainFirst whether such pairs come first instead, which always works
     * @return false if one of them could not join its groups, as those must stay apart
     */
    public boolean run(double cut, boolean certainFirst) {
        if (certainFirst) {
            certain.forEach(offer -> merge(groupOf(offer.one), groupOf(offer.other)));
        }
        for (Offer offer = offers.poll(); offer != null && offer.mean >= cut; offer = offers.poll()) {
            Group one = groupOf(offer.one);
            Group other = groupOf(offer.other);
            if (one.first != other.first && agree(one.agreed, other.agreed)) {
                // An offer is out of date if either group has grown since.
                if (mean(one, other) >= offer.mean) {
                    merge(one, other);
                } else {
                    offer(one, other);
                }
            }
        }
        for (Offer offer : certain) {
            Group one = groupOf(offer.one);
            Group other = groupOf(offer.other);
            Between between = one.neighbours.get(other);
            if (between != null && (between.sum < 0 || !agree(one.agreed, other.agreed))) {
                return false;
            }
            merge(one, other);
        }
        return true;
    }

    /** Hands over the result. */
    public void connect(Groups result) {
        groups.forEach((row, group) -> result.connect(group.first, row));
    }

    private Group groupOf(int row) {
        return Objects.requireNonNull(groups.get(row));
    }

    private static double mean(Group one, Group other) {
        Between between = Objects.requireNonNull(one.neighbours.get(other));
        long smaller = Math.min(one.rows.size(), other.rows.size());
        long larger = Math.max(one.rows.size(), other.rows.size());
        boolean areFragments = between.sum >= SURE * between.pairs
                && one.outside >= OUTSIDE_OF_FRAGMENT * one.rows.size()
                && other.outside >= OUTSIDE_OF_FRAGMENT * other.rows.size();
        long expected = areFragments ? 0 : Math.min(smaller, MOST_ROWS) * Math.min(larger, PAIRS_PER_ROW);
        return between.contradicting > MOST_CONTRADICTING * between.pairs
                ? Double.NEGATIVE_INFINITY
                : between.sum / Math.max(between.pairs, expected);
    }

    private void offer(Group one, Group other) {
        offers.add(new Offer(mean(one, other), Math.min(one.first, other.first), Math.max(one.first, other.first)));
    }

    /** Moves the smaller group into the larger, so that no row moves more than a logarithmic number of times. */
    private void merge(Group one, Group other) {
        if (one.first == other.first) {
            return;
        }
        Group kept = one.rows.size() >= other.rows.size() ? one : other;
        Group gone = one.rows.size() >= other.rows.size() ? other : one;
        kept.rows.addAll(gone.rows);
        gone.rows.forEach(row -> groups.put(row, kept));
        kept.first = Math.min(kept.first, gone.first);
        Arrays.setAll(kept.agreed, at -> kept.agreed[at] == 0 ? gone.agreed[at] : kept.agreed[at]);
        kept.outside += gone.outside - 2 * Math.max(0, Objects.requireNonNull(kept.neighbours.remove(gone)).sum);
        gone.neighbours.remove(kept);
        gone.neighbours.forEach((neighbour, added) -> {
            Between between = kept.neighbours.computeIfAbsent(neighbour, same -> new Between());
            between.sum += added.sum;
            between.pairs += added.pairs;
            between.contradicting += added.contradicting;
            neighbour.neighbours.remove(gone);
            neighbour.neighbours.put(kept, between);
            offer(kept, neighbour);
        });
    }
}
