package org.asterixjedi.index.probe;

import org.asterixjedi.index.keys.JsimKey;

/**
 * The keys that the query's nodes of one label can map to at no cost: the region traversal of section 5.2, in which
 * the threshold shrinks from level to level. Nodes with one label share a list, so each count is a range.
 */
final class LabelList implements PostingList {
    private final Range descendants = new Range(JsimKey.MAX_DESCENDANTS);
    private final Range ancestors = new Range(JsimKey.MAX_ANCESTORS);
    private final Range leftRight = new Range(JsimKey.MAX_LEFT_RIGHT);
    private long label;
    private int tau;
    private int weight;

    void start(long nodeKey, int threshold) {
        label = JsimKey.label(nodeKey);
        tau = threshold;
        weight = 1;
        descendants.set(JsimKey.descendants(nodeKey));
        ancestors.set(JsimKey.ancestors(nodeKey));
        leftRight.set(JsimKey.leftRight(nodeKey));
    }

    void include(long nodeKey) {
        weight++;
        descendants.include(JsimKey.descendants(nodeKey));
        ancestors.include(JsimKey.ancestors(nodeKey));
        leftRight.include(JsimKey.leftRight(nodeKey));
    }

    long label() {
        return label;
    }

    boolean isOfLeaves() {
        return descendants.max == 0;
    }

    @Override
    public int weight() {
        return weight;
    }

    @Override
    public long firstKey() {
        return ceiling(JsimKey.ofNode(label, 0, 0, 0));
    }

    @Override
    public long lastKey() {
        int mostDescendants = descendants.high(tau);
        int left = tau - descendants.distanceTo(mostDescendants);
        int mostAncestors = ancestors.high(left);
        left -= ancestors.distanceTo(mostAncestors);
        return JsimKey.ofNode(label, mostDescendants, mostAncestors, leftRight.high(left));
    }

    @Override
    public long ceiling(long key) {
        int keyDescendants = JsimKey.descendants(key);
        for (int d = Math.max(keyDescendants, descendants.low(tau)); d <= descendants.high(tau); d++) {
            int ancestorTau = tau - descendants.distanceTo(d);
            int leastAncestors = d == keyDescendants ? JsimKey.ancestors(key) : 0;
            for (int a = Math.max(leastAncestors, ancestors.low(ancestorTau)); a <= ancestors.high(ancestorTau); a++) {
                int leftRightTau = ancestorTau - ancestors.distanceTo(a);
                int least = d == keyDescendants && a == leastAncestors ? JsimKey.leftRight(key) : 0;
                if (least <= leftRight.high(leftRightTau)) {
                    return JsimKey.ofNode(label, d, a, Math.max(least, leftRight.low(leftRightTau)));
                }
            }
        }
        return lastKey() + 1;
    }

    @Override
    public long fingerprint() {
        return 31 * JsimKey.ofNode(label, descendants.min, ancestors.min, leftRight.min) + lastKey() + tau;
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
