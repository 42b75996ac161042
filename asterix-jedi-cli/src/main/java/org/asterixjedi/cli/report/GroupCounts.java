package org.asterixjedi.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;

/**
 * The groups that pairs form at each step. Only a pair that joins two groups matters, and there are fewer of those than
 * rows, so the others are dropped from time to time: this is Kruskal's algorithm on a stream.
 */
final class GroupCounts {
    private static final int LEAST_CAPACITY = 1 << 16;

    /** {@code dropped} counts the rows that are not the first of their group. */
    record Counts(int groups, int largest, int dropped) {}

    private record Link(int left, int right, int step) {}

    private final List<Link> links = new ArrayList<>();
    private int lastRow;

    void add(int left, int right, int step) {
        links.add(new Link(left, right, step));
        lastRow = Math.max(lastRow, Math.max(left, right));
        if (links.size() > LEAST_CAPACITY + 2L * lastRow) {
            links.sort(Comparator.comparingInt(Link::step));
            Forest forest = new Forest(lastRow);
            links.removeIf(link -> !forest.join(link));
        }
    }

    List<Counts> at(SortedSet<Integer> steps) {
        links.sort(Comparator.comparingInt(Link::step));
        Forest forest = new Forest(lastRow);
        List<Counts> counts = new ArrayList<>();
        int next = 0;
        for (int step : steps) {
            while (next < links.size() && links.get(next).step <= step) {
                forest.join(links.get(next++));
            }
            counts.add(new Counts(forest.groups, forest.largest, forest.dropped));
        }
        return counts;
    }

    private static final class Forest {
        /** A row's parent, or for a root minus the size of its group. */
        private final int[] parents;

        int groups;
        int largest;
        int dropped;

        Forest(int lastRow) {
            parents = new int[lastRow + 1];
            Arrays.fill(parents, -1);
        }

        /** False if the rows were in one group already. */
        boolean join(Link link) {
            int one = root(link.left);
            int other = root(link.right);
            if (one == other) {
                return false;
            }
            groups += 1 - (parents[one] < -1 ? 1 : 0) - (parents[other] < -1 ? 1 : 0);
            int size = -parents[one] - parents[other];
            int larger = parents[one] < parents[other] ? one : other;
            parents[larger == one ? other : one] = larger;
            parents[larger] = -size;
            largest = Math.max(largest, size);
            dropped++;
            return true;
        }

        private int root(int row) {
            return parents[row] < 0 ? row : root(parents[row]);
        }
    }
}
