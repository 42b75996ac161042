package org.asterixjedi.internal.jsim;

/**
 * The region bound (Lemma 4 of the paper), as the region traversal of section 5.2 applies it.
 *
 * <p>A node splits the rest of its tree into descendants, ancestors and left-right nodes. An edit mapping that maps two
 * nodes keeps each region to itself, so it pays for each difference in size: to map a node with the counts (0, 2, 8) to
 * one with (0, 3, 6) takes at least 3 edits. This finds the counts that are within τ of some query nodes. Counts are
 * given as {@link JsimKey#regions}, and those of several nodes are widened to three ranges.
 */
public final class RegionBound {
    private final Range descendants = new Range(JsimKey.MAX_DESCENDANTS);
    private final Range ancestors = new Range(JsimKey.MAX_ANCESTORS);
    private final Range leftRight = new Range(JsimKey.MAX_LEFT_RIGHT);
    private int tau;

    /** Starts anew, with one node of the query. */
    public void start(long regions, int threshold) {
        tau = threshold;
        descendants.set(JsimKey.descendants(regions));
        ancestors.set(JsimKey.ancestors(regions));
        leftRight.set(JsimKey.leftRight(regions));
    }

    void include(long regions) {
        descendants.include(JsimKey.descendants(regions));
        ancestors.include(JsimKey.ancestors(regions));
        leftRight.include(JsimKey.leftRight(regions));
    }

    boolean isOfLeaves() {
        return descendants.max == 0;
    }

    /** The least counts of the query's own nodes. */
    long least() {
        return JsimKey.regions(descendants.min, ancestors.min, leftRight.min);
    }

    /** The greatest counts within τ. */
    long last() {
        int mostDescendants = descendants.high(tau);
        int left = tau - descendants.distanceTo(mostDescendants);
        int mostAncestors = ancestors.high(left);
        left -= ancestors.distanceTo(mostAncestors);
        return JsimKey.regions(mostDescendants, mostAncestors, leftRight.high(left));
    }

    /** The least counts within τ that are at or above these, or one above the greatest if there are none. */
    public long ceiling(long regions) {
        int givenDescendants = JsimKey.descendants(regions);
        for (int d = Math.max(givenDescendants, descendants.low(tau)); d <= descendants.high(tau); d++) {
            int ancestorTau = tau - descendants.distanceTo(d);
            int leastAncestors = d == givenDescendants ? JsimKey.ancestors(regions) : 0;
            for (int a = Math.max(leastAncestors, ancestors.low(ancestorTau)); a <= ancestors.high(ancestorTau); a++) {
                int leftRightTau = ancestorTau - ancestors.distanceTo(a);
                int least = d == givenDescendants && a == leastAncestors ? JsimKey.leftRight(regions) : 0;
                if (least <= leftRight.high(leftRightTau)) {
                    return JsimKey.regions(d, a, Math.max(least, leftRight.low(leftRightTau)));
                }
            }
        }
        return last() + 1;
    }

    private static final class Range {
        private final int limit;
        private int min;
        private int max;

        Range(int limit) {
            this.limit = limit;
        }

        void set(int count) {
            min = count;
            max = count;
        }

        void include(int count) {
            min = Math.min(min, count);
            max = Math.max(max, count);
        }

        int low(int slack) {
            return Math.max(0, min - slack);
        }

        int high(int slack) {
            return Math.min(limit, max + slack);
        }

        int distanceTo(int count) {
            return Math.max(0, Math.max(min - count, count - max));
        }
    }
}
