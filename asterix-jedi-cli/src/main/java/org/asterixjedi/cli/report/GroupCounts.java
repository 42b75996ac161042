package org.asterixjedi.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import org.asterixjedi.RowGroups;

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
            RowGroups groups = new RowGroups(lastRow);
            links.removeIf(link -> !groups.connect(link.left, link.right));
        }
    }

    List<Counts> at(SortedSet<Integer> steps) {
        links.sort(Comparator.comparingInt(Link::step));
        RowGroups groups = new RowGroups(lastRow);
        List<Counts> counts = new ArrayList<>();
        int next = 0;
        for (int step : steps) {
            for (; next < links.size() && links.get(next).step <= step; next++) {
                groups.connect(links.get(next).left, links.get(next).right);
            }
            counts.add(new Counts(groups.count(), groups.largest(), groups.laterRows()));
        }
        return counts;
    }
}
