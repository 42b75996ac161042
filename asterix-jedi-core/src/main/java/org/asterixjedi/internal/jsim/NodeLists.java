package org.asterixjedi.internal.jsim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.tree.Tree;

/** A query's lists in {@link IndexFormat#NODES}. Each weighs the edits that a document needs if it is absent. */
final class NodeLists implements QueryLists {
    private final List<LabelList> pool = new ArrayList<>();
    private final List<PostingList> lists = new ArrayList<>();
    private long[] keys = new long[64];

    @Override
    public int mostMissed(Tree query, Threshold threshold) {
        return threshold.mostEdits(query.size());
    }

    @Override
    public int freeSize(Tree query) {
        return query.size();
    }

    @Override
    public List<PostingList> of(Tree query, int tau) {
        int labels = groupByLabel(sortedKeys(query, tau), tau);
        lists.clear();
        for (int i = 0; i < labels; i++) {
            if (pool.get(i).isOfLeaves()) {
                lists.add(pool.get(i));
            }
        }
        for (int i = 0; i < labels; i++) {
            if (!pool.get(i).isOfLeaves()) {
                lists.add(pool.get(i));
            }
        }
        // Enough on its own, which also covers a query of at most tau nodes: it can match without a shared label.
        lists.add(new PostingList.KeyRange(
                JsimKey.ofSize(Math.max(1, query.size() - tau)), JsimKey.ofSize((long) query.size() + tau), tau + 1));
        return lists;
    }

    private int sortedKeys(Tree query, int tau) {
        if (keys.length < query.size()) {
            keys = new long[query.size()];
        }
        int count = 0;
        for (int node = 0; node < query.size(); node++) {
            boolean mayMapToRoot = query.size() - query.subtreeSize(node) <= tau;
            // A container at a document's root has no key, so a miss would prove nothing.
            if (!mayMapToRoot || !JsimKey.isContainer(query, node)) {
                keys[count++] = JsimKey.ofNode(query, node);
            }
        }
        Arrays.sort(keys, 0, count);
        return count;
    }

    private int groupByLabel(int keyCount, int tau) {
        int labels = 0;
        for (int i = 0; i < keyCount; i++) {
            if (labels > 0 && pool.get(labels - 1).label() == JsimKey.label(keys[i])) {
                pool.get(labels - 1).include(keys[i]);
            } else {
                if (labels == pool.size()) {
                    pool.add(new LabelList());
                }
                pool.get(labels++).start(keys[i], tau);
            }
        }
        return labels;
    }
}
