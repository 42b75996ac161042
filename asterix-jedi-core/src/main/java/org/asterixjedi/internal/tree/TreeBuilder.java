package org.asterixjedi.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.text.Decimals;
import org.asterixjedi.internal.text.FoldedText;
import org.asterixjedi.internal.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Fills a {@link Tree} from a document's events: {@link #begin}, one value, {@link #finish}. Once builder and tree
 * have grown to the documents' size, nothing is allocated. After an exception both are fit for the next {@code begin}.
 *
 * <p>The keys of one object must differ; the caller sees to that. Those that fold together stay separate members. Any event may throw {@link LimitException}.
 */
public final class TreeBuilder {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    /** An object, array or key whose children are still to come. */
    private static final class OpenNode {
        byte tag;
        int firstDescendant;
        int writtenLength;
        int labelStart;
        int labelEnd;

        /** The {@link PathMatcher}'s set for the children. */
        int steps;

        /** Set while the node is merely on the way to a member that {@code only} names. */
        PathMatcher.@Nullable Step way;
    }

    private static final int NOT_ROUNDED = -1;

    private final PathMatcher paths;
    private final byte arrayTag;
    private final @Nullable FoldedText folded;
    private final int decimals;
    private Tree tree = new Tree();
    private OpenNode[] open = new OpenNode[0];
    private int depth;
    private int levels;
    private int labelsEnd;
    private int rootSteps;

    /** The bytes before {@link #labelsEnd} that are the document's own form of the coming label. */
    private int writtenLength;

    /** Within an array whose items are ignored: the containers that are open, with that array. Otherwise 0. */
    private int ignoredLevels;

    public TreeBuilder(TreeOptions options) {
        paths = new PathMatcher(options);
        arrayTag = options.hasUnorderedArrays() ? Tags.MULTISET : Tags.ARRAY;
        folded = options.foldsText() ? new FoldedText() : null;
        decimals = options.decimals().orElse(NOT_ROUNDED);
    }

    /** The paths and globs that have matched nothing in any document so far. */
    public List<String> unmatchedPaths() {
        return paths.unmatched();
    }

    /** Empties the tree and directs the coming events to it. */
    public void begin(Tree target) {
        tree = target;
        tree.clear();
        depth = 0;
        levels = 0;
        labelsEnd = 0;
        writtenLength = 0;
        ignoredLevels = 0;
        rootSteps = paths.begin();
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
        startContainer(arrayTag);
    }

    public void startMultiset() {
        startContainer(Tags.MULTISET);
    }

    /** Ends the innermost object, array or multiset. */
    public void end() {
        if (ignoredLevels > 0 && --ignoredLevels > 0) {
            return;
        }
        levels--;
        OpenNode container = open[depth - 1];
        if (container.way != null && depth > 1 && container.firstDescendant == tree.size) {
            leave();
            dropValue();
            return;
        }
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
        stringLiteral(copy(utf8, offset, length, labelsEnd));
    }

    public void string(String value) {
        stringLiteral(encode(value));
    }

    public void number(long value) {
        wordLiteral(Tags.INTEGER, value ^ Long.MIN_VALUE);
    }

    /** Equal to the integer of the same exact value, if there is one. All NaNs are equal, and -0.0 is 0. */
    public void number(double value) {
        double rounded = decimals == NOT_ROUNDED ? value : Decimals.round(value, decimals);
        if (Double.compare(rounded, value) == 0 || ignoredLevels > 0) {
            exactNumber(value);
            return;
        }
        labelsEnd = putWord(Double.doubleToLongBits(value));
        writtenLength = Long.BYTES;
        exactNumber(rounded);
    }

    private void exactNumber(double value) {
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

    /** Takes what {@link Tree#label} gives for a literal. */
    public void literal(@Nullable Object label) {
        switch (label) {
            case String text -> string(text);
            case Long whole -> number(whole.longValue());
            case Double real -> number(real.doubleValue());
            case BigInteger large -> number(large);
            case Boolean truth -> bool(truth);
            case Tree.OtherScalar other -> {
                byte[] bytes = new byte[other.bytes().remaining()];
                other.bytes().duplicate().get(bytes);
                scalar(other.typeName(), bytes, 0, bytes.length);
            }
            case null, default -> nullValue();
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
        if (ignoredLevels > 0) {
            ignoredLevels++;
            return;
        }
        if (levels == Tree.MAX_LEVELS) {
            throw new LimitException("the document exceeds the limit of 1,000 levels of nesting");
        }
        levels++;
        int steps = depth == 0 ? rootSteps : open[depth - 1].steps;
        if (tag != Tags.OBJECT) {
            steps = paths.items(steps);
            ignoredLevels = steps == PathMatcher.IGNORED ? 1 : 0;
        }
        openNode(tag, labelsEnd, steps, depth == 0 ? paths.onlyRoot() : open[depth - 1].way);
    }

    private boolean startMember(int writtenEnd) {
        if (ignoredLevels > 0) {
            return false;
        }
        int start = labelsEnd;
        int labelEnd = fold(writtenEnd);
        int steps = paths.member(open[depth - 1].steps, tree.labelBytes, labelsEnd, labelEnd);
        PathMatcher.Step way = open[depth - 1].way;
        PathMatcher.Step next = way == null ? null : way.next(tree.labelBytes, labelsEnd, labelEnd);
        if (next != null) {
            next.matched = true;
        } else if (way != null && steps != PathMatcher.IGNORED) {
            paths.leave(steps);
            steps = PathMatcher.IGNORED;
        }
        if (steps == PathMatcher.IGNORED) {
            labelsEnd = start;
            writtenLength = 0;
            return false;
        }
        openNode(Tags.KEY, labelEnd, steps, next == null || next.endsPath ? null : next);
        return true;
    }

    private void stringLiteral(int writtenEnd) {
        if (ignoredLevels == 0) {
            literal(Tags.STRING, fold(writtenEnd));
        }
    }

    /** Takes the end of the text at {@link #labelsEnd}. Where folding changes that, the label comes behind it. */
    private int fold(int writtenEnd) {
        if (folded == null) {
            return writtenEnd;
        }
        folded.fold(tree.labelBytes, labelsEnd, writtenEnd);
        tree.reserveLabelBytes(writtenEnd + (long) Integer.BYTES * folded.length());
        int foldedEnd = folded.encode(tree.labelBytes, writtenEnd);
        if (Arrays.equals(tree.labelBytes, labelsEnd, writtenEnd, tree.labelBytes, writtenEnd, foldedEnd)) {
            return writtenEnd;
        }
        writtenLength = writtenEnd - labelsEnd;
        labelsEnd = writtenEnd;
        return foldedEnd;
    }

    private void wordLiteral(byte tag, long word) {
        literal(tag, putWord(word));
    }

    private int putWord(long word) {
        tree.reserveLabelBytes((long) labelsEnd + Long.BYTES);
        LONGS.set(tree.labelBytes, labelsEnd, word);
        return labelsEnd + Long.BYTES;
    }

    private void literal(byte tag, int labelEnd) {
        if (ignoredLevels > 0) {
            return;
        }
        if (depth > 0 && open[depth - 1].way != null) {
            dropValue();
            return;
        }
        tree.append(tag, tree.size, depth, labelsEnd, labelEnd);
        if (writtenLength > 0) {
            tree.keepWrittenLabel(writtenLength);
            writtenLength = 0;
        }
        labelsEnd = labelEnd;
        closeMember();
    }

    private void openNode(byte tag, int labelEnd, int steps, PathMatcher.@Nullable Step way) {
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
        node.writtenLength = writtenLength;
        node.steps = steps;
        node.way = way;
        writtenLength = 0;
        labelsEnd = labelEnd;
    }

    private void closeNode() {
        OpenNode node = leave();
        tree.append(node.tag, node.firstDescendant, depth, node.labelStart, node.labelEnd);
        if (node.writtenLength > 0) {
            tree.keepWrittenLabel(node.writtenLength);
        }
    }

    /** Forgets a value that has led to no member that {@code only} names, and its key. */
    private void dropValue() {
        writtenLength = 0;
        if (open[depth - 1].tag == Tags.KEY) {
            leave();
        }
    }

    private OpenNode leave() {
        OpenNode node = open[--depth];
        // An object shares the set of the node above it.
        if (node.tag != Tags.OBJECT && node.steps != PathMatcher.IGNORED) {
            paths.leave(node.steps);
        }
        return node;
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
