package org.asterixjedi.internal.jsim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.LabelHash;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.WordTable;

/**
 * The keys of {@link IndexFormat#PREFIXES}, by the prefix filter (Chaudhuri, Ganti and Kaushik, ICDE 2006). A <i>token</i> is
 * a label with the number of its occurrence in the document. Two documents within k edits each have at most k tokens that
 * the other lacks. So in any fixed order of tokens, their first k + 1 have one in common, unless both have at most k nodes.
 *
 * <p>Rare tokens should come first. All of this class is stored on disk, and must never change.
 *
 * @param common the tokens that came up often in a sample, the commonest first: three bytes of each one's hash, in Base64
 */
public record Prefixes(int maxDistance, String common) implements Serializable {
    public static final int GREATEST_DISTANCE = 1_000;

    private static final int MOST_COMMON = 2_048;
    private static final int MARK_BYTES = 3;
    private static final int HASH_BITS = 46;
    private static final int LENGTH_BITS = 5;
    private static final int SIZE_BITS = 16;

    /** What the sample knows of a token. */
    private static int mark(long token) {
        return (int) token & 0xFFFFFF;
    }

    /** Adds a document to a sample. */
    public static void count(Tree document, Map<Integer, Integer> counts) {
        LongStream.of(tokens(document)).forEach(token -> counts.merge(mark(token), 1, Integer::sum));
    }

    public Prefixes orderedBy(Map<Integer, Integer> counts) {
        ByteBuffer marks = ByteBuffer.allocate(MARK_BYTES * MOST_COMMON);
        counts.entrySet().stream()
                .filter(token -> token.getValue() > 1)
                .sorted(Map.Entry.<Integer, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(MOST_COMMON)
                .forEach(token -> marks.put((byte) (token.getKey() >> Short.SIZE))
                        .putShort(token.getKey().shortValue()));
        return new Prefixes(
                maxDistance,
                UTF_8.decode(Base64.getEncoder().encode(marks.flip())).toString());
    }

    /** Above its hash, each has a guess of how common it is: long values come first, and keys and containers last. */
    private static long[] tokens(Tree document) {
        long[] tokens = new long[document.size()];
        int last = (1 << LENGTH_BITS) - 1;
        for (int node = 0; node < tokens.length; node++) {
            long guess =
                    document.kind(node) == Kind.LITERAL ? Math.max(0, last - 1 - document.labelLength(node)) : last;
            tokens[node] = guess << HASH_BITS | document.labelHash(node) >>> (Long.SIZE - HASH_BITS);
        }
        Arrays.sort(tokens);
        long label = -1;
        for (int at = 0, occurrence = 0; at < tokens.length; at++) {
            occurrence = tokens[at] == label ? occurrence + 1 : 0;
            label = tokens[at];
            tokens[at] =
                    label >>> HASH_BITS << HASH_BITS | LabelHash.mix(label + occurrence) >>> (Long.SIZE - HASH_BITS);
        }
        return tokens;
    }

    /** The keys of one token are side by side, by the size of their document. The token 0 is for small documents. */
    private static long key(long token, long size) {
        return (token & 0xFFFF_FFFFL) << SIZE_BITS | Math.max(1, Math.min(size, (1 << SIZE_BITS) - 1));
    }

    public DocumentKeys newKeys() {
        Lists lists = new Lists(this);
        return new DocumentKeys((document, keys) -> {
            for (long token : lists.prefix(document, maxDistance)) {
                keys.add(key(token, document.size()));
            }
        });
    }

    /** A threshold beyond {@link #maxDistance} makes it ask for a scan. */
    public <E extends Exception> Probe<E> newProbe(Postings<E> postings) {
        return new JsimProbe<>(postings, new Lists(this));
    }

    /** A match is in at least one of a query's lists. */
    private static final class Lists implements QueryLists {
        private final int maxDistance;
        private final WordTable common = new WordTable();
        private int edits;

        Lists(Prefixes prefixes) {
            maxDistance = prefixes.maxDistance;
            for (ByteBuffer marks = ByteBuffer.wrap(Base64.getDecoder().decode(prefixes.common));
                    marks.hasRemaining(); ) {
                common.add(LabelHash.mix(Byte.toUnsignedInt(marks.get()) << Short.SIZE | marks.getChar()));
            }
        }

        long[] prefix(Tree document, int distance) {
            long[] tokens = tokens(document);
            for (int at = 0; at < tokens.length; at++) {
                int place = common.find(LabelHash.mix(mark(tokens[at])));
                tokens[at] |= place < 0 ? 0 : (long) (MOST_COMMON - place) << (HASH_BITS + LENGTH_BITS);
            }
            Arrays.sort(tokens);
            // A document of at most that many nodes gets the token 0 after its own.
            return Arrays.copyOf(tokens, Math.min(tokens.length, distance) + 1);
        }

        @Override
        public int mostMissed(Tree query, Threshold threshold) {
            edits = threshold.mostEdits(query.size());
            return edits > maxDistance ? Threshold.UNBOUNDED : Math.min(query.size(), edits);
        }

        @Override
        public int freeSize(Tree query) {
            return Integer.MAX_VALUE;
        }

        @Override
        public List<PostingList> of(Tree query, int mostMissed) {
            List<PostingList> lists = new ArrayList<>();
            for (long token : prefix(query, edits)) {
                lists.add(new PostingList.KeyRange(
                        key(token, query.size() - edits), key(token, (long) query.size() + edits), 1));
            }
            return lists;
        }
    }
}
