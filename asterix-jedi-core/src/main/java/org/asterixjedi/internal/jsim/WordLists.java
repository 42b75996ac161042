package org.asterixjedi.internal.jsim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.CachedWords;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.internal.words.WordVector;

/**
 * The keys of {@link IndexFormat#WORDS}, and a query's lists: one for each word, which weighs its share of the query's
 * squared length. A document that lacks the share m has an overlap of at most √(1 − m), whatever else it has.
 */
final class WordLists implements QueryLists {
    /** The only key of a document without words, so that every record has an entry. The key of a word is odd. */
    private static final long NO_WORDS = 2;

    private static final int WHOLE_QUERY = Threshold.UNBOUNDED / 2;

    private final CachedWords words;

    WordLists(WordFrequencies frequencies) {
        words = new CachedWords(frequencies);
    }

    static DocumentKeys newKeys() {
        DocumentWords words = new DocumentWords();
        return new DocumentKeys((document, keys) -> {
            if (words.read(document).count() == 0) {
                keys.add(NO_WORDS);
            }
            for (int word = 0; word < words.count(); word++) {
                keys.add(keyOf(words.hash(word)));
            }
        });
    }

    @Override
    public int mostMissed(Tree query, Threshold threshold) {
        double least = -threshold.rankKey();
        if (least <= 0) {
            return Threshold.UNBOUNDED;
        }
        if (least > 1) {
            return Threshold.NO_MATCH;
        }
        WordVector vector = words.of(query);
        int all = 0;
        for (int word = 0; word < vector.size(); word++) {
            all += weightOf(vector, word);
        }
        // Each weight is rounded up by less than 1, and a match is in at least one list.
        return Math.min(all - 1, (int) ((1 - least * least) * WHOLE_QUERY) + vector.size() + 1);
    }

    @Override
    public int freeSize(Tree query) {
        return Integer.MAX_VALUE;
    }

    @Override
    public List<PostingList> of(Tree query, int mostMissed) {
        WordVector vector = words.of(query);
        List<PostingList> lists = new ArrayList<>();
        for (int word = 0; word < vector.size(); word++) {
            long key = keyOf(vector.hash(word));
            lists.add(new PostingList.KeyRange(key, key, weightOf(vector, word)));
        }
        lists.sort(Comparator.comparingInt(list -> -list.weight()));
        return lists;
    }

    static long keyOf(long hash) {
        return (hash >> 1) | 1;
    }

    private static int weightOf(WordVector vector, int word) {
        return (int) Math.ceil(vector.share(word) * WHOLE_QUERY);
    }
}
