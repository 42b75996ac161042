package org.asterixjedi.internal.tree;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.asterixjedi.internal.text.FoldedText;
import org.asterixjedi.internal.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * A JSON tree (section 2.1 of the paper). Nodes are numbered from 0 in postorder, with siblings in the order in which
 * the {@link TreeBuilder} got them, so the subtree of node {@code v} is {@code v - subtreeSize(v) + 1 .. v}.
 *
 * <p>A tree is refilled for document after document. Its views ({@link #sorted()}, {@link #labels()}) are computed on
 * first use and kept until then, so threads may share it only once both exist.
 */
public final class Tree {
    public static final int MAX_NODES = 1_000_000;
    /** How deep objects and arrays may nest. Keys are nodes too, so {@link #depth} reaches twice this. */
    public static final int MAX_LEVELS = 1_000;

    private static final int INITIAL_NODES = 16;
    private static final int MAX_LABEL_BYTES = Integer.MAX_VALUE - 16;

    int size;
    byte[] tags = new byte[INITIAL_NODES];
    int[] sizes = new int[INITIAL_NODES];
    short[] depths = new short[INITIAL_NODES];
    long[] hashes = new long[INITIAL_NODES];
    int[] labelStarts = new int[INITIAL_NODES];
    int[] labelEnds = new int[INITIAL_NODES];
    byte[] labelBytes = new byte[128];

    /** For the first nodes, or none: the length of the document's own label, if it lies before one that an option made. */
    private int[] writtenLengths = new int[0];

    private int nodesWithWrittenLength;
    private long version;

    private @Nullable SortedTree sorted;
    private boolean sortedIsCurrent;
    private @Nullable LabelBag labels;
    private boolean labelsAreCurrent;

    /** The number of nodes. */
    public int size() {
        return size;
    }

    /** Changes each time that the tree is refilled. */
    public long version() {
        return version;
    }

    public int root() {
        return size - 1;
    }

    /** The node and its descendants. */
    public int subtreeSize(int node) {
        return sizes[node];
    }

    /** In their order. */
    public int[] children(int node) {
        int[] last = IntStream.iterate(
                        node - 1, child -> child > node - subtreeSize(node), child -> child - subtreeSize(child))
                .toArray();
        return IntStream.range(0, last.length)
                .map(at -> last[last.length - 1 - at])
                .toArray();
    }

    /** The bytes of a node's label, in UTF-8 for a text. */
    public int labelLength(int node) {
        return labelEnds[node] - labelStarts[node];
    }

    /** The number of ancestors. */
    public int depth(int node) {
        return depths[node];
    }

    public Kind kind(int node) {
        return Tags.kind(tags[node]);
    }

    /** Whether the node's children have an order: true for an array, false for a multiset and all else. */
    public boolean isOrdered(int node) {
        return tags[node] == Tags.ARRAY;
    }

    public boolean isString(int node) {
        return tags[node] == Tags.STRING;
    }

    /** Puts the text of a string or a key into a buffer. */
    public void foldLabel(int node, FoldedText target) {
        target.fold(labelBytes, labelStarts[node], labelEnds[node]);
    }

    /** A well-mixed hash of the node's kind and label, the same in every release. Equal hashes prove nothing. */
    public long labelHash(int node) {
        return hashes[node];
    }

    /** Whether the two nodes have the same kind and label, byte for byte. */
    public boolean sameLabel(int node, Tree other, int otherNode) {
        return hashes[node] == other.hashes[otherNode]
                && Tags.ofLabel(tags[node]) == Tags.ofLabel(other.tags[otherNode])
                && Arrays.equals(
                        labelBytes,
                        labelStarts[node],
                        labelEnds[node],
                        other.labelBytes,
                        other.labelStarts[otherNode],
                        other.labelEnds[otherNode]);
    }

    /**
     * The label as a String, Long, Double, BigInteger, Boolean or {@link OtherScalar}; null for JSON's null, an object
     * and an array. A whole number that fits a Long is one, however it was written.
     */
    public @Nullable Object label(int node) {
        return label(tags[node], labelStarts[node], labelEnds[node]);
    }

    /** As {@link #label}, but as the document has it: neither folded nor rounded. */
    public @Nullable Object writtenLabel(int node) {
        if (node >= nodesWithWrittenLength || writtenLengths[node] == 0) {
            return label(node);
        }
        // Only a number with a fraction is ever rounded.
        byte tag = tags[node] == Tags.INTEGER ? Tags.REAL : tags[node];
        return label(tag, labelStarts[node] - writtenLengths[node], labelStarts[node]);
    }

    private @Nullable Object label(byte tag, int from, int to) {
        return switch (tag) {
            case Tags.KEY, Tags.STRING -> Utf8.decode(labelBytes, from, to);
            case Tags.FALSE -> false;
            case Tags.TRUE -> true;
            case Tags.INTEGER -> Long.valueOf(ByteBuffer.wrap(labelBytes).getLong(from) ^ Long.MIN_VALUE);
            case Tags.REAL -> Double.valueOf(ByteBuffer.wrap(labelBytes).getDouble(from));
            case Tags.BIG_INTEGER -> new BigInteger(labelBytes, from, to - from);
            case Tags.OTHER -> otherScalar(from, to);
            default -> null;
        };
    }

    /** The label of a literal that JSON has no type for, as {@link TreeBuilder#scalar} got it. */
    public record OtherScalar(String typeName, ByteBuffer bytes) {}

    private OtherScalar otherScalar(int from, int to) {
        int nameEnd = from;
        while (labelBytes[nameEnd] != 0) {
            nameEnd++;
        }
        return new OtherScalar(
                Utf8.decode(labelBytes, from, nameEnd),
                ByteBuffer.wrap(Arrays.copyOfRange(labelBytes, nameEnd + 1, to)));
    }

    /** This tree with the children of objects and multisets in a canonical order. */
    public SortedTree sorted() {
        if (sorted == null) {
            sorted = new SortedTree(this);
        }
        if (!sortedIsCurrent) {
            sorted.refresh();
            sortedIsCurrent = true;
        }
        return sorted;
    }

    /** The bag of this tree's label hashes. */
    public LabelBag labels() {
        if (labels == null) {
            labels = new LabelBag();
        }
        if (!labelsAreCurrent) {
            labels.fill(this);
            labelsAreCurrent = true;
        }
        return labels;
    }

    /** Returns this tree with both views in place. No comparison writes to it again, so threads may share it. */
    public Tree shareable() {
        sorted();
        labels();
        return this;
    }

    /** Whether {@link #labels()} has been paid for already. */
    public boolean hasLabels() {
        return labelsAreCurrent;
    }

    /** Orders labels by type and then by bytes, which for keys and strings is by code point. */
    int compareLabels(int node, Tree other, int otherNode) {
        if (tags[node] != other.tags[otherNode]) {
            return tags[node] - other.tags[otherNode];
        }
        int at = labelStarts[node];
        int otherAt = other.labelStarts[otherNode];
        int end = labelEnds[node];
        int otherEnd = other.labelEnds[otherNode];
        if (at < end && otherAt < otherEnd && labelBytes[at] != other.labelBytes[otherAt]) {
            return Byte.compareUnsigned(labelBytes[at], other.labelBytes[otherAt]);
        }
        return Arrays.compareUnsigned(labelBytes, at, end, other.labelBytes, otherAt, otherEnd);
    }

    void clear() {
        size = 0;
        nodesWithWrittenLength = 0;
        version++;
        sortedIsCurrent = false;
        labelsAreCurrent = false;
    }

    /** Adds the parent of all nodes from {@code firstDescendant} on. */
    void append(byte tag, int firstDescendant, int depth, int labelStart, int labelEnd) {
        int node = size;
        if (node == tags.length) {
            growNodes();
        }
        tags[node] = tag;
        sizes[node] = node - firstDescendant + 1;
        depths[node] = (short) depth;
        hashes[node] = LabelHash.of(Tags.ofLabel(tag), labelBytes, labelStart, labelEnd);
        labelStarts[node] = labelStart;
        labelEnds[node] = labelEnd;
        size = node + 1;
    }

    /** Says that this many bytes before the last node's label are the document's own. */
    void keepWrittenLabel(int length) {
        if (writtenLengths.length < size) {
            writtenLengths = Arrays.copyOf(writtenLengths, tags.length);
        }
        Arrays.fill(writtenLengths, nodesWithWrittenLength, size, 0);
        writtenLengths[size - 1] = length;
        nodesWithWrittenLength = size;
    }

    /** Makes room for labels up to {@code end}, and for the word that {@link LabelHash} reads beyond. */
    void reserveLabelBytes(long end) {
        if (end + Long.BYTES <= labelBytes.length) {
            return;
        }
        if (end + Long.BYTES > MAX_LABEL_BYTES) {
            throw new LimitException("the document's keys and values exceed the limit of 2 GB");
        }
        try {
            labelBytes = Arrays.copyOf(labelBytes, (int) Math.min(MAX_LABEL_BYTES, end + Long.BYTES + end / 2));
        } catch (OutOfMemoryError e) {
            throw LimitException.heapExhausted("for the document's keys and values", e);
        }
    }

    private void growNodes() {
        if (size == MAX_NODES) {
            throw new LimitException("the document exceeds the limit of 1,000,000 nodes");
        }
        int capacity = Math.min(MAX_NODES, 2 * size);
        try {
            sizes = Arrays.copyOf(sizes, capacity);
            depths = Arrays.copyOf(depths, capacity);
            hashes = Arrays.copyOf(hashes, capacity);
            labelStarts = Arrays.copyOf(labelStarts, capacity);
            labelEnds = Arrays.copyOf(labelEnds, capacity);
            // Last, because its length stands for the capacity of all.
            tags = Arrays.copyOf(tags, capacity);
        } catch (OutOfMemoryError e) {
            throw LimitException.heapExhausted("for the document's nodes", e);
        }
    }
}
