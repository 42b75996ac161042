package org.asterixjedi.internal.adm;

import java.util.Arrays;
import org.apache.asterix.om.types.IAType;
import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;

/** The tree of the last value read, which is kept, with all that was derived from it, while the same bytes come. */
public final class CachedTree {
    private static final int NOTHING_READ = 0;

    private final AdmTreeReader reader;
    private final Tree tree = new Tree();
    private byte[] source = new byte[0];
    private int length = NOTHING_READ;

    public CachedTree(IAType type, TreeOptions options) {
        reader = new AdmTreeReader(type, options);
    }

    /** The tree of a tagged value. It is the same object each time, refilled when the value changes. */
    public Tree read(IValueReference value) {
        byte[] bytes = value.getByteArray();
        int start = value.getStartOffset();
        int size = value.getLength();
        if (size != length || !Arrays.equals(source, 0, size, bytes, start, start + size)) {
            length = NOTHING_READ;
            reader.read(bytes, start, tree);
            if (source.length < size) {
                source = new byte[size + size / 4];
            }
            System.arraycopy(bytes, start, source, 0, size);
            length = size;
        }
        return tree;
    }
}
