package org.asterixjedi.internal.jsim;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.asterixjedi.internal.spill.EntrySorter;
import org.asterixjedi.internal.tree.Tree;

/** The sorted, distinct keys of one document in some {@link IndexFormat}, in a reused buffer. */
public final class DocumentKeys {
    private final BiConsumer<Tree, DocumentKeys> addKeys;
    private long[] keys = new long[64];
    private int count;

    DocumentKeys(BiConsumer<Tree, DocumentKeys> addKeys) {
        this.addKeys = addKeys;
    }

    public void fill(Tree document) {
        count = 0;
        addKeys.accept(document, this);
        int filled = count;
        Arrays.sort(keys, 0, filled);
        count = Math.min(1, filled);
        for (int i = 1; i < filled; i++) {
            if (keys[i] != keys[count - 1]) {
                keys[count++] = keys[i];
            }
        }
    }

    void add(long key) {
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
        }
        keys[count++] = key;
    }

    /** For a record whose field is NULL or MISSING. Top-k needs to find these, as they sort first. */
    public void fillUnknown() {
        keys[0] = JsimKey.UNKNOWN_DOCUMENT;
        count = 1;
    }

    /** Adds an entry for each key, all with a copy of this owner. */
    public void addTo(EntrySorter sorter, byte[] owner, int start, int length) throws IOException {
        sorter.add(keys, count, owner, start, length);
    }

    public int count() {
        return count;
    }

    public long key(int position) {
        return keys[position];
    }
}
