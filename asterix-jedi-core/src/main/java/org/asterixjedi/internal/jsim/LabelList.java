package org.asterixjedi.internal.jsim;

/** The keys that the query's nodes of one label can map to at no cost: that label's, within the {@link RegionBound}. */
final class LabelList implements PostingList {
    private final RegionBound bound = new RegionBound();
    /** The label's key with all counts 0. */
    private long base;

    private int tau;
    private int weight;

    void start(long nodeKey, int threshold) {
        base = nodeKey - JsimKey.regions(nodeKey);
        tau = threshold;
        weight = 1;
        bound.start(JsimKey.regions(nodeKey), threshold);
    }

    void include(long nodeKey) {
        weight++;
        bound.include(JsimKey.regions(nodeKey));
    }

    long label() {
        return JsimKey.label(base);
    }

    boolean isOfLeaves() {
        return bound.isOfLeaves();
    }

    @Override
    public int weight() {
        return weight;
    }

    @Override
    public long firstKey() {
        return ceiling(base);
    }

    @Override
    public long lastKey() {
        return base + bound.last();
    }

    @Override
    public long ceiling(long key) {
        return base + bound.ceiling(JsimKey.regions(key));
    }

    @Override
    public long fingerprint() {
        return 31 * (base + bound.least()) + lastKey() + tau;
    }
}
