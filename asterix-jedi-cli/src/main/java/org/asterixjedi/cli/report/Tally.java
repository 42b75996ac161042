package org.asterixjedi.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asterixjedi.Matching;
import org.asterixjedi.internal.distance.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Counts pairs by their <i>step</i>, a position of the page's slider, and keeps a sample of each step. Its memory does
 * not grow with the pairs, and its result does not depend on their order. Threads may share it.
 */
public final class Tally implements Matching.Listener {
    static final int MOST_SHOWN = 600;

    private static final int STEPS_OF_A_SCORE = 100;
    /** Beyond this distance, the slider leaves out the steps that have no pair. */
    private static final int MOST_EMPTY_STEPS = 100;

    private static final Comparator<Pair> AT_RANDOM = Comparator.comparingLong(Pair::lot);

    record Pair(int left, int right, double rankKey, long lot) {}

    /** The pairs are those that this threshold adds to the one before, and the groups are all that it gives. */
    record Step(double threshold, long pairs, GroupCounts.Counts groups, List<Pair> sample) {}

    private static final class Bin {
        final PriorityQueue<Pair> sample = new PriorityQueue<>(AT_RANDOM.reversed());
        long pairs;
    }

    private final Measure measure;
    private final double limit;
    private final @Nullable GroupCounts groups;
    private final NavigableMap<Integer, Bin> bins = new TreeMap<>();

    /** The limit is the greatest rank key. Pairs form groups only if they are of one collection. */
    public Tally(Measure measure, double limit, boolean oneCollection) {
        this.measure = measure;
        this.limit = limit;
        this.groups = oneCollection ? new GroupCounts() : null;
    }

    @Override
    public void found(int left, int right, double score, long pairs, Supplier<List<Matching.Evidence>> why) {
        add(left, right, measure.rankKey(score), pairs);
    }

    /** Adds a pair that stands for several, as one of two rows does for those of their copies. */
    synchronized void add(int left, int right, double rankKey, long count) {
        int step = stepOf(rankKey);
        Bin bin = bins.computeIfAbsent(step, _ -> new Bin());
        bin.pairs += count;
        long lot = new SplittableRandom((long) left << Integer.SIZE | right).nextLong();
        if (bin.sample.size() < MOST_SHOWN || lot < bin.sample.element().lot) {
            bin.sample.add(new Pair(left, right, rankKey, lot));
            if (bin.sample.size() > MOST_SHOWN) {
                bin.sample.remove();
            }
        }
        if (groups != null) {
            groups.add(left, right, step);
        }
    }

    public Measure measure() {
        return measure;
    }

    boolean hasGroups() {
        return groups != null;
    }

    /** From the strictest threshold to the widest. */
    synchronized List<Step> steps() {
        int last = limit == Double.POSITIVE_INFINITY ? (bins.isEmpty() ? 0 : bins.lastKey()) : stepOf(limit);
        NavigableSet<Integer> numbers = new TreeSet<>(bins.keySet());
        IntStream.rangeClosed(0, last <= MOST_EMPTY_STEPS ? last : 0).forEach(numbers::add);
        numbers.add(last);
        Iterator<GroupCounts.Counts> counts = Objects.requireNonNullElseGet(groups, GroupCounts::new)
                .at(numbers)
                .iterator();
        int quota = quota();
        List<Step> steps = new ArrayList<>();
        for (int number : numbers) {
            Bin bin = bins.getOrDefault(number, new Bin());
            List<Pair> sample = bin.sample.stream()
                    .sorted(AT_RANDOM)
                    .limit(quota)
                    .sorted(Comparator.comparingDouble(Pair::rankKey)
                            .thenComparingInt(Pair::left)
                            .thenComparingInt(Pair::right))
                    .toList();
            steps.add(new Step(measure.rankKey(Math.min(limit, rankKeyOf(number))), bin.pairs, counts.next(), sample));
        }
        return steps;
    }

    /** The most pairs that each step may show, which is at least one. */
    private int quota() {
        return IntStream.iterate(MOST_SHOWN, quota -> quota > 1, quota -> quota - 1)
                .filter(quota -> bins.values().stream()
                                .mapToInt(bin -> Math.min(quota, bin.sample.size()))
                                .sum()
                        <= MOST_SHOWN)
                .findFirst()
                .orElse(1);
    }

    /** The first step whose threshold, as a user would type it, lets this rank key through. */
    private int stepOf(double rankKey) {
        if (measure == Measure.DISTANCE) {
            return (int) rankKey;
        }
        int step = (int) ((1 + rankKey) * STEPS_OF_A_SCORE) - 1;
        while (rankKey > rankKeyOf(step)) {
            step++;
        }
        return step;
    }

    private double rankKeyOf(int step) {
        return measure == Measure.DISTANCE ? step : -((STEPS_OF_A_SCORE - step) / (double) STEPS_OF_A_SCORE);
    }
}
