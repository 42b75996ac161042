package org.asterixjedi.internal.distance;

import java.util.Arrays;

/** Counts the labels that subtrees have in common: for one pair, or for one subtree against a list. */
final class LabelOverlap {
    private static final int MEMBER = 0;
    private static final int COUNT = 1;
    private static final int NEXT = 2;
    private static final int LABEL = 3;
    private static final int FIELDS = 4;

    private final Budget budget;
    private final Subtrees subtrees;
    /** Per label; all zero between calls. */
    private int[] counts = new int[0];
    /** Per label: its first posting, or 0. A posting says how often one member of the list has the label. */
    private int[] heads = new int[0];

    private int[] postings = new int[0];
    private int postingsEnd;
    private int members;
    private int[] overlaps = new int[0];

    LabelOverlap(Budget budget, Subtrees subtrees) {
        this.budget = budget;
        this.subtrees = subtrees;
    }

    /** Adapts to the current subtrees. */
    void reset() {
        clearList();
        counts = budget.atLeast(counts, subtrees.labels.count() + 1L);
        heads = budget.atLeast(heads, subtrees.labels.count());
    }

    int of(int v, int w) {
        countLabels(v);
        int common = 0;
        for (int at = subtrees.firstPosition(w), last = subtrees.position(w); at <= last; at++) {
            int label = subtrees.labels.at(at);
            if (label >= 0 && counts[label] > 0) {
                counts[label]--;
                common++;
            }
        }
        for (int at = subtrees.firstPosition(v), last = subtrees.position(v); at <= last; at++) {
            counts[Math.max(0, subtrees.labels.at(at))] = 0;
        }
        budget.spend(subtrees.size(w));
        return common;
    }

    void clearList() {
        for (int posting = FIELDS; posting < postingsEnd; posting += FIELDS) {
            heads[postings[posting + LABEL]] = 0;
        }
        postingsEnd = FIELDS;
        members = 0;
    }

    void addToList(int id) {
        countLabels(id);
        for (int at = subtrees.firstPosition(id), last = subtrees.position(id); at <= last; at++) {
            int label = subtrees.labels.at(at);
            if (label >= 0 && counts[label] > 0) {
                if (postingsEnd + FIELDS > postings.length) {
                    postings = budget.extended(postings, postingsEnd + FIELDS);
                }
                postings[postingsEnd + MEMBER] = members;
                postings[postingsEnd + COUNT] = counts[label];
                postings[postingsEnd + NEXT] = heads[label];
                postings[postingsEnd + LABEL] = label;
                heads[label] = postingsEnd;
                postingsEnd += FIELDS;
                counts[label] = 0;
            }
        }
        members++;
    }

    /** The overlap with each member of the list, in an array that the next call overwrites. */
    int[] withList(int id) {
        overlaps = budget.atLeast(overlaps, members);
        Arrays.fill(overlaps, 0, members, 0);
        countLabels(id);
        long work = members;
        for (int at = subtrees.firstPosition(id), last = subtrees.position(id); at <= last; at++) {
            int label = subtrees.labels.at(at);
            if (label >= 0 && counts[label] > 0) {
                for (int posting = heads[label]; posting != 0; posting = postings[posting + NEXT]) {
                    overlaps[postings[posting + MEMBER]] += Math.min(counts[label], postings[posting + COUNT]);
                    work++;
                }
                counts[label] = 0;
            }
        }
        budget.spend(work);
        return overlaps;
    }

    private void countLabels(int id) {
        for (int at = subtrees.firstPosition(id), last = subtrees.position(id); at <= last; at++) {
            int label = subtrees.labels.at(at);
            if (label >= 0) {
                counts[label]++;
            }
        }
        budget.spend(2L * subtrees.size(id));
    }
}
