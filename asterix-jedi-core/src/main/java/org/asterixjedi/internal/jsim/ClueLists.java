package org.asterixjedi.internal.jsim;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.Clues;
import org.asterixjedi.internal.words.CommonWords;
import org.asterixjedi.internal.words.DocumentWords;

/** An arrival's lists in {@link IndexFormat#WORDS}: one for each of its {@link Clues}. The threshold has no part in them. */
record ClueLists(CommonWords common, DocumentWords words) implements QueryLists {
    @Override
    public int mostMissed(Tree query, Threshold threshold) {
        Clues clues = common.clues(words.read(query));
        return clues.hashes().length == 0
                ? Threshold.NO_MATCH
                : IntStream.of(clues.weights()).sum() - clues.needed();
    }

    @Override
    public int freeSize(Tree query) {
        return Integer.MAX_VALUE;
    }

    @Override
    public List<PostingList> of(Tree query, int mostMissed) {
        Clues clues = common.clues(words.read(query));
        List<PostingList> lists = new ArrayList<>();
        for (int clue = 0; clue < clues.hashes().length; clue++) {
            long key = WordLists.keyOf(clues.hashes()[clue]);
            lists.add(new PostingList.KeyRange(key, key, clues.weights()[clue]));
        }
        return lists;
    }
}
