package org.asterixjedi.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.asterixjedi.internal.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Fills a {@link Tree} from a document's events: {@link #begin}, one value, {@link #finish}. Once builder and tree
 * have grown to the documents' size, nothing is allocated. After an exception both are fit for the next {@code begin}.
 *
 * <p>The keys of one object must differ; the caller sees to that. Any event may throw {@link LimitException}.
 */
public final class TreeBuilder {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    /** An object, array or key whose children are still to come. */
    private static final class OpenNode {
        byte tag;
        int firstDescendant;
        int labelStart;
        int labelEnd;
        IgnoreSet.@Nullable Step ignoredBelow;
    }

    private final IgnoreSet ignore;
    private Tree tree = new Tree();
    private OpenNode[] open = new OpenNode[0];
    private int depth;
    private int levels;
    private int labelsEnd;

    public TreeBuilder(TreeOptions options) {
        ignore = options.ignore();
    }

    /** Empties the tree and directs the coming events to it. */
    public void begin(Tree target) {
        tree = target;
        tree.clear();
        depth = 0;
        levels = 0;
        labelsEnd = 0;
    }

    /** Returns the filled tree. */
    public Tree finish() {
        if (depth != 0 || tree.size == 0 || tree.sizes[tree.root()] != tree.size) {
            throw new IllegalStateException("the events do not form exactly one value");
        }
        return tree;
    }

    public void startObject() {
        startContainer(Tags.OBJECT);
    }

    public void startArray() {
        startContainer(Tags.ARRAY);
    }

    public void startMultiset() {
        startContainer(Tags.MULTISET);
    }

    /** Ends the innermost object, array or multiset. */
    public void end() {
        levels--;
        closeNode();
        closeMember();
    }

    /**
     * Starts a member of the innermost object.
     *
     * @return false if the member is ignored: the caller must then skip its value and send no event for it
     */
    public boolean key(byte[] utf8, int offset, int length) {
        return startMember(copy(utf8, offset, length, labelsEnd));
    }

    /** As {@link #key(byte[], int, int)}. */
    public boolean key(String name) {
        return startMember(encode(name));
    }

    public void string(byte[] utf8, int offset, int length) {
        literal(Tags.STRING, copy(utf8, offset, length, labelsEnd));
    }

    public void string(String value) {
        literal(Tags.STRING, encode(value));
    }

    public void number(long value) {
        wordLiteral(Tags.INTEGER, value ^ Long.MIN_VALUE);
    }

    /** Equal to the integer of the same exact value, if there is one. All NaNs are equal, and -0.0 is 0. */
    public void number(double value) {
        if (value == Math.rint(value) && value >= -0x1p63 && value < 0x1p63) {
            number((long) value);
        } else {
            wordLiteral(Tags.REAL, Double.doubleToLongBits(value));
        }
    }

    public void number(BigInteger value) {
        double nearest = value.doubleValue();
        if (value.bitLength() < Long.SIZE) {
            number(value.longValue());
        } else if (Double.isFinite(nearest)
                && new BigDecimal(nearest).toBigInteger().equals(value)) {
            number(nearest);
        } else {
            byte[] bytes = value.toByteArray();
            literal(Tags.BIG_INTEGER, copy(bytes, 0, bytes.length, labelsEnd));
        }
    }

    public void bool(boolean value) {
        literal(value ? Tags.TRUE : Tags.FALSE, labelsEnd);
    }

    public void nullValue() {
        literal(Tags.NULL, labelsEnd);
    }

    /** A literal of a type that JSON lacks, equal to one with the same type name and bytes. */
    public void scalar(String typeName, byte[] bytes, int offset, int length) {
        int nameEnd = encode(typeName);
        int end = copy(bytes, offset, length, nameEnd + 1);
        tree.labelBytes[nameEnd] = 0;
        literal(Tags.OTHER, end);
    }

    private void startContainer(byte tag) {
        if (levels == Tree.MAX_LEVELS) {
            throw new LimitException("the document exceeds the limit of 1,000 levels of nesting");
        }
        levels++;
        openNode(tag, labelsEnd, depth == 0 ? ignore.root() : open[depth - 1].ignoredBelow);
    }

    private boolean startMember(int labelEnd) {
        IgnoreSet.Step step = open[depth - 1].ignoredBelow;
        if (step != null) {
            step = step.next(tree.labelBytes, labelsEnd, labelEnd);
            if (step != null && step.endsPath()) {
                return false;
            }
        }
        openNode(Tags.KEY, labelEnd, step);
        return true;
    }

    private void wordLiteral(byte tag, long word) {
        tree.reserveLabelBytes((long) labelsEnd + Long.BYTES);
        LONGS.set(tree.labelBytes, labelsEnd, word);
        literal(tag, labelsEnd + Long.BYTES);
    }

    private void literal(byte tag, int labelEnd) {
        tree.append(tag, tree.size, depth, labelsEnd, labelEnd);
        labelsEnd = labelEnd;
        closeMember();
    }

    private void openNode(byte tag, int labelEnd, IgnoreSet.@Nullable Step ignoredBelow) {
        if (depth == open.length) {
            open = Arrays.copyOf(open, 2 * depth + 8);
            for (int i = depth; i < open.length; i++) {
                open[i] = new OpenNode();
            }
        }
        OpenNode node = open[depth++];
        node.tag = tag;
        node.firstDescendant = tree.size;
        node.labelStart = labelsEnd;
        node.labelEnd = labelEnd;
        node.ignoredBelow = ignoredBelow;
        labelsEnd = labelEnd;
    }

    private void closeNode() {
        OpenNode node = open[--depth];
        tree.append(node.tag, node.firstDescendant, depth, node.labelStart, node.labelEnd);
    }

    /** A key has one child, so it ends with its value. */
    private void closeMember() {
        if (depth > 0 && open[depth - 1].tag == Tags.KEY) {
            closeNode();
        }
    }

    private int copy(byte[] bytes, int offset, int length, int at) {
        tree.reserveLabelBytes((long) at + length);
        System.arraycopy(bytes, offset, tree.labelBytes, at, length);
        return at + length;
    }

    private int encode(String text) {
        tree.reserveLabelBytes(labelsEnd + (long) Utf8.MAX_BYTES_PER_CHAR * text.length());
        return Utf8.encode(text, tree.labelBytes, labelsEnd);
    }
}
