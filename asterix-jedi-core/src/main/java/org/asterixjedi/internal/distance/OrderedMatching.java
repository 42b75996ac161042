package org.asterixjedi.internal.distance;

import org.asterixjedi.internal.tree.LimitException;

/**
 * SED under a budget. Identical items at both ends pair off, which is exact within an alignment. Of the remaining
 * matrix only those cells are visited whose cost so far, plus a lower bound on the rest, is within the budget.
 */
final class OrderedMatching implements ChildMatching {
    private static final int DEAD = Integer.MAX_VALUE / 2;
    private static final int DELETED = 0;
    private static final int INSERTED = 1;
    private static final int MATCHED = 2;
    private static final int MOVES_PER_INT = 16;

    private final Budget budget;
    private final Subtrees subtrees;
    private final BoundedSearch search;
    private final Items left = new Items();
    private final Items right = new Items();
    private int prefix;
    private int maxCost;
    /** The current row. Only the cells from {@link #firstLive} to {@link #lastLive} mean anything. */
    private int[] costs = new int[0];

    private int firstLive;
    private int lastLive;
    private boolean recording;
    /** Two bits for each visited cell. The move into row {@code i + 1}, column {@code j} is number {@code rowOffsets[i] + j}. */
    private int[] moves = new int[0];

    private int[] rowOffsets = new int[0];
    private int moveCount;

    OrderedMatching(Budget budget, Subtrees subtrees, BoundedSearch search) {
        this.budget = budget;
        this.subtrees = subtrees;
        this.search = search;
    }

    @Override
    public int gain(int v, int w, int need) {
        recording = false;
        return align(v, w, need);
    }

    @Override
    public int gainWithPairs(int v, int w, int need, PairConsumer pairs) {
        recording = true;
        int gain = align(v, w, need);
        if (gain < need) {
            return gain;
        }
        for (int i = 0; i < prefix; i++) {
            pairs.accept(i, i);
        }
        for (int i = prefix + left.count; i < subtrees.degree(v); i++) {
            pairs.accept(i, i - left.count + right.count);
        }
        int i = left.count;
        int j = right.count;
        while (i > 0 && j > 0) {
            int number = rowOffsets[i - 1] + j;
            int move = (moves[number / MOVES_PER_INT] >>> (2 * (number % MOVES_PER_INT))) & 3;
            i -= move == INSERTED ? 0 : 1;
            j -= move == DELETED ? 0 : 1;
            if (move == MATCHED) {
                pairs.accept(prefix + i, prefix + j);
            }
        }
        return gain;
    }

    private int align(int v, int w, int need) {
        trim(v, w);
        int unmatched = subtrees.size(v) + subtrees.size(w) - 2;
        maxCost = unmatched - need;
        if (restBound(0, 0) > maxCost) {
            return unmatched - restBound(0, 0);
        }
        costs = budget.atLeast(costs, right.count + 1L);
        if (recording) {
            rowOffsets = budget.atLeast(rowOffsets, left.count);
            moveCount = 0;
        }
        firstLive = 0;
        lastLive = -1;
        for (int j = 0; j <= right.count && right.sizeBefore(j) + restBound(0, j) <= maxCost; j++) {
            costs[j] = right.sizeBefore(j);
            lastLive = j;
        }
        for (int i = 0; i < left.count && firstLive <= lastLive; i++) {
            nextRow(i);
        }
        return lastLive == right.count ? unmatched - costs[right.count] : need - 1;
    }

    private void trim(int v, int w) {
        int leftEnd = subtrees.degree(v);
        int rightEnd = subtrees.degree(w);
        budget.spend(leftEnd + rightEnd);
        prefix = 0;
        while (prefix < Math.min(leftEnd, rightEnd) && subtrees.child(v, prefix) == subtrees.child(w, prefix)) {
            prefix++;
        }
        while (prefix < Math.min(leftEnd, rightEnd)
                && subtrees.child(v, leftEnd - 1) == subtrees.child(w, rightEnd - 1)) {
            leftEnd--;
            rightEnd--;
        }
        left.fill(v, leftEnd);
        right.fill(w, rightEnd);
    }

    private void nextRow(int i) {
        int item = left.item(i);
        int start = firstLive;
        int aboveEnd = lastLive;
        int diagonal = DEAD;
        int before = DEAD;
        firstLive = Integer.MAX_VALUE;
        lastLive = -1;
        if (recording) {
            rowOffsets[i] = moveCount - start;
        }
        int j = start;
        for (; j <= right.count && (j <= aboveEnd + 1 || before != DEAD); j++) {
            int above = j <= aboveEnd ? costs[j] : DEAD;
            int deleting = above + subtrees.size(item);
            int inserting = before == DEAD ? DEAD : before + subtrees.size(right.item(j - 1));
            int cost = Math.min(deleting, inserting);
            int move = deleting <= inserting ? DELETED : INSERTED;
            int allowed = maxCost - restBound(i + 1, j);
            int pairBudget = Math.min(cost - 1, allowed) - diagonal;
            if (pairBudget >= 0) {
                int partner = right.item(j - 1);
                int sizes = subtrees.size(item) + subtrees.size(partner);
                int pairCost = sizes - search.tree(item, partner, sizes - pairBudget);
                if (pairCost <= pairBudget) {
                    cost = diagonal + pairCost;
                    move = MATCHED;
                }
            }
            if (recording) {
                recordMove(move);
            }
            diagonal = above;
            before = cost <= allowed ? cost : DEAD;
            costs[j] = before;
            if (before != DEAD) {
                firstLive = Math.min(firstLive, j);
                lastLive = j;
            }
        }
        budget.spend(4L * (j - start));
    }

    private void recordMove(int move) {
        int at = moveCount / MOVES_PER_INT;
        int shift = 2 * (moveCount % MOVES_PER_INT);
        if (moveCount == Integer.MAX_VALUE) {
            throw new LimitException("the edit script exceeds the limit of 2^31 steps to align two arrays");
        }
        moves = budget.extended(moves, at + 1L);
        moves[at] = (shift == 0 ? 0 : moves[at]) | (move << shift);
        moveCount++;
    }

    /** The label bound for the items from {@code i} and from {@code j} on. */
    private int restBound(int i, int j) {
        return Math.max(left.sizeFrom[i], right.sizeFrom[j]) - Math.min(left.sharedFrom[i], right.sharedFrom[j]);
    }

    /** One side's items between the identical ends. */
    private final class Items {
        int count;
        int[] sizeFrom = new int[0];
        int[] sharedFrom = new int[0];
        private int parent;

        void fill(int array, int end) {
            parent = array;
            count = end - prefix;
            sizeFrom = budget.atLeast(sizeFrom, count + 1L);
            sharedFrom = budget.atLeast(sharedFrom, count + 1L);
            sizeFrom[count] = 0;
            sharedFrom[count] = 0;
            for (int i = count - 1; i >= 0; i--) {
                sizeFrom[i] = sizeFrom[i + 1] + subtrees.size(item(i));
                sharedFrom[i] = sharedFrom[i + 1] + subtrees.sharedNodes(item(i));
            }
        }

        int item(int index) {
            return subtrees.child(parent, prefix + index);
        }

        int sizeBefore(int index) {
            return sizeFrom[0] - sizeFrom[index];
        }
    }
}
