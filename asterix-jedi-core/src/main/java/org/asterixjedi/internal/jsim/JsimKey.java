package org.asterixjedi.internal.jsim;

import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;

/**
 * The four levels of JSIM in one 64-bit key, from the high bits down: label (34 bits), descendants (10), ancestors (6)
 * and left-right nodes (14). A B-tree over these keys is the paper's four-level inverted list.
 *
 * <p>A count that does not fit saturates. That never increases the difference of two counts, so the region bound stays
 * sound. Two labels may share their bits, which only adds candidates.
 *
 * <p>Label 0 is reserved for the size list, whose keys hold a document's number of nodes.
 *
 * <p>This layout is {@link IndexFormat#NODES}, and stored on disk.
 */
public final class JsimKey {
    private static final int LEFT_RIGHT_BITS = 14;
    private static final int ANCESTOR_BITS = 6;
    private static final int DESCENDANT_BITS = 10;
    private static final int DESCENDANT_SHIFT = LEFT_RIGHT_BITS + ANCESTOR_BITS;
    private static final int LABEL_SHIFT = DESCENDANT_SHIFT + DESCENDANT_BITS;

    public static final int MAX_LEFT_RIGHT = (1 << LEFT_RIGHT_BITS) - 1;
    public static final int MAX_ANCESTORS = (1 << ANCESTOR_BITS) - 1;
    public static final int MAX_DESCENDANTS = (1 << DESCENDANT_BITS) - 1;
    public static final int MAX_SIZE = (1 << LABEL_SHIFT) - 1;

    /** The only key of a record whose indexed field is NULL or MISSING. */
    public static final long UNKNOWN_DOCUMENT = 0;

    private JsimKey() {}

    /** A document's entry in the size list, and a key for each node but a container at the root: the size says as much. */
    static void addAll(Tree document, DocumentKeys keys) {
        keys.add(ofSize(document.size()));
        for (int node = 0; node < document.size(); node++) {
            if (document.depth(node) > 0 || !isContainer(document, node)) {
                keys.add(ofNode(document, node));
            }
        }
    }

    public static long ofNode(Tree document, int node) {
        int subtree = document.subtreeSize(node);
        int ancestors = document.depth(node);
        long label = labelOfHash(document.labelHash(node));
        return ofNode(label, subtree - 1, ancestors, document.size() - subtree - ancestors);
    }

    static boolean isContainer(Tree document, int node) {
        Kind kind = document.kind(node);
        return kind != Kind.KEY && kind != Kind.LITERAL;
    }

    /** The label bits for a node's 64-bit label hash. Never 0. */
    public static long labelOfHash(long labelHash) {
        long label = labelHash >> LABEL_SHIFT;
        return label == 0 ? 1 : label;
    }

    public static long ofNode(long label, int descendants, int ancestors, int leftRight) {
        return label << LABEL_SHIFT | regions(descendants, ancestors, leftRight);
    }

    /** A key without its label: the three counts. */
    public static long regions(long key) {
        return key & MAX_SIZE;
    }

    static long regions(int descendants, int ancestors, int leftRight) {
        return (long) Math.min(descendants, MAX_DESCENDANTS) << DESCENDANT_SHIFT
                | (long) Math.min(ancestors, MAX_ANCESTORS) << LEFT_RIGHT_BITS
                | Math.min(leftRight, MAX_LEFT_RIGHT);
    }

    public static long ofSize(long nodes) {
        return Math.min(nodes, MAX_SIZE);
    }

    public static long label(long key) {
        return key >> LABEL_SHIFT;
    }

    public static int descendants(long key) {
        return (int) (key >> DESCENDANT_SHIFT) & MAX_DESCENDANTS;
    }

    public static int ancestors(long key) {
        return (int) (key >> LEFT_RIGHT_BITS) & MAX_ANCESTORS;
    }

    public static int leftRight(long key) {
        return (int) key & MAX_LEFT_RIGHT;
    }

    /** The size of the key's document, or less if a count is saturated. */
    public static int leastDocumentSize(long key) {
        return label(key) == 0 ? (int) key : descendants(key) + ancestors(key) + leftRight(key) + 1;
    }
}
