package org.asterixjedi.internal.join;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.overlap.WordIndex;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.spill.EntrySorter;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.SortedEntries;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.words.WordVector;

/**
 * One partition's share of a {@link WordIndex}: the lists of the words that fall to it. A document's vector goes, once,
 * to each partition with one of its rarest words, so that all scores there are exact.
 *
 * <p>The words form <i>groups</i>. A group's right documents are indexed, as many at a time as memory holds, and its left
 * ones search each such index. A small input has one group on each partition. A large one has a group for each word,
 * as its left documents would otherwise search too many indexes.
 */
final class WordGroups implements JoinMeasure.Groups {
    /** What an index takes for each word of a document, and for the document itself. */
    private static final int WORD_BYTES = 64;

    private static final int DOCUMENT_BYTES = 128;
    /** One more group for a document costs about what searching this many indexes does. */
    private static final int SEARCHES_FOR_A_GROUP = 4;
    /** While seeding, a document enters the groups of this many words, and scores this many others for each it wants. */
    private static final int SEED_WORDS = 8;

    private static final int SEED_EFFORT = 16;
    private static final int WORD_MASK = (1 << 24) - 1;
    private static final int ROLE_BITS = 2;
    private static final int ROLES = StoredRow.SEEKS | StoredRow.FINDABLE;

    private final JoinSpec spec;
    private final PagedFile vectors;
    /** By group: the position of each member's vector, and its roles in the low bits. */
    private final EntrySorter sorter;

    private final StoredRow row;
    private final ByteBuffer id = ByteBuffer.allocate(Long.BYTES);
    private long[] members = new long[64];
    private int count;
    private long received;
    private long done;
    private volatile double progress;

    WordGroups(JoinSpec spec, Scratch scratch) throws IOException {
        this.spec = spec;
        this.vectors = new PagedFile(scratch, spec.memory() / 8);
        this.sorter = new EntrySorter(scratch.newFile(), spec.memory() / 16);
        this.row = new StoredRow(spec);
    }

    /** The order of the words and their groups, on which all partitions agree. */
    private record Layout(Statistics statistics, int partitions, boolean groupForEachWord) {
        static Layout of(JoinSpec spec, Statistics statistics, boolean seeding, int partitions) {
            double words = (double) statistics.tokens() / Math.max(1, statistics.documents());
            double groups = seeding ? words : Math.max(1, words * statistics.mostSlack());
            double indexes = (double) statistics.tokens() * WORD_BYTES / indexMemory(spec);
            return new Layout(statistics, partitions, indexes > SEARCHES_FOR_A_GROUP * groups);
        }

        /** Seven bits for how common a word is, four steps to a doubling, and then 24 of its hash. */
        int place(int token) {
            int common = (Float.floatToIntBits(statistics.count(token) + 1f) - Float.floatToIntBits(1)) >> 21;
            return common << 24 | token >>> 8;
        }

        int group(int place) {
            return groupForEachWord ? place & WORD_MASK : partition(place);
        }

        int partition(int place) {
            return (int) (((mix(place & WORD_MASK) >>> Integer.SIZE) * partitions) >>> Integer.SIZE);
        }
    }

    private static long indexMemory(JoinSpec spec) {
        return spec.memory() / 4;
    }

    @Override
    @SuppressWarnings("ByteBufferBackingArray") // It is from ByteBuffer.allocate.
    public void receive(ByteBuffer message) throws IOException {
        message.get(id.array());
        long position = vectors.append(id.array(), 0, Long.BYTES);
        row.readFrom(message).appendTo(vectors);
        for (int groups = message.getInt(); groups > 0; groups--, received++) {
            int group = message.getInt();
            id.putLong(0, position << ROLE_BITS | (group & ROLES));
            sorter.add(group >> ROLE_BITS, id.array(), 0, Long.BYTES);
        }
    }

    @Override
    public void pair(int partition, Statistics statistics, boolean seeding, Outbox next) throws IOException {
        Layout layout = Layout.of(spec, statistics, seeding, next.receivers());
        SortedEntries sorted = sorter.sorted();
        for (SortedEntries.Entry entry = sorted.next(); entry != null; ) {
            long group = entry.key();
            int roles = 0;
            for (count = 0; entry != null && entry.key() == group; entry = sorted.next()) {
                members = count < members.length ? members : Arrays.copyOf(members, 2 * count);
                members[count] = ByteBuffer.wrap(entry.ownerBytes()).getLong(entry.ownerStart());
                roles |= (int) members[count++] & ROLES;
            }
            for (int from = 0; count > 1 && roles == ROLES && from < count; ) {
                from = searchFrom(from, order(layout, group), seeding, next);
            }
            done += count;
        }
        progress = 1;
    }

    private static WordIndex.Order order(Layout layout, long group) {
        return new WordIndex.Order() {
            @Override
            public int place(long word, int documents) {
                return layout.place((int) (word >> Integer.SIZE));
            }

            @Override
            public boolean hasList(int place) {
                return layout.group(place) == group;
            }
        };
    }

    /** Indexes the right members from a position on, lets the left ones search them, and returns where it stopped. */
    private int searchFrom(int from, WordIndex.Order order, boolean seeding, Outbox next) throws IOException {
        List<WordVector> documents = new ArrayList<>();
        long[] ids = new long[16];
        int to = from;
        for (long bytes = 0; to < count && bytes < indexMemory(spec); to++) {
            if ((members[to] & StoredRow.FINDABLE) != 0) {
                ids = documents.size() < ids.length ? ids : Arrays.copyOf(ids, 2 * ids.length);
                ids[documents.size()] = read(to);
                documents.add(OverlapJoin.vectorOf(row, new WordVector()));
                bytes += DOCUMENT_BYTES + (long) row.tokenCount() * WORD_BYTES;
            }
        }
        // One more, as the nearest row may be one that a condition such as a.id != b.id turns down.
        int wanted = seeding ? spec.k() + 1 : NeighbourSearch.ALL;
        NeighbourSearch<WordVector> search =
                new WordIndex(documents, order).newSearch(seeding ? SEED_EFFORT * wanted : Integer.MAX_VALUE);
        WordVector query = new WordVector();
        long[] rightIds = ids;
        // With one limit for all, each member is both left and right, and need meet only those after it.
        boolean symmetric = spec.isSymmetric();
        for (int member = 0, end = symmetric ? to : count; member < end; member++) {
            if ((members[member] & StoredRow.SEEKS) != 0) {
                long leftId = read(member);
                int first = symmetric ? member + 1 - from : 0;
                for (Neighbour found : search.nearest(
                        OverlapJoin.vectorOf(row, query),
                        wanted,
                        Math.min(row.limit(), -Double.MIN_VALUE),
                        right -> right >= first && rightIds[right] != leftId)) {
                    CandidateQueue.sendPair(spec, leftId, ids[found.document()], next);
                }
                progress = (done + from + (double) (to - from) * member / end) / received;
            }
        }
        return to;
    }

    /** Reads a member into {@link #row}, and returns its id. */
    @SuppressWarnings("ByteBufferBackingArray")
    private long read(int member) throws IOException {
        long position = members[member] >> ROLE_BITS;
        vectors.read(position, id.array(), 0, Long.BYTES);
        row.read(vectors, position + Long.BYTES);
        return id.getLong(0);
    }

    @Override
    public double progress() {
        return progress;
    }

    @Override
    public void close() throws IOException {
        members = new long[1];
        try (sorter) {
            vectors.close();
        }
    }

    /**
     * A prefix filter: the first word that two documents share comes before either has lost more than its slack. So a
     * document enters the groups of those words only.
     */
    static final class Sender implements RowStore.Visitor {
        private final JoinMeasure measure;
        private final Layout layout;
        private final boolean seeding;
        private final Outbox next;
        private final WordVector vector = new WordVector();
        private long[] words = new long[0];

        Sender(JoinSpec spec, JoinMeasure measure, Statistics statistics, boolean seeding, Outbox next) {
            this.measure = measure;
            this.layout = Layout.of(spec, statistics, seeding, next.receivers());
            this.seeding = seeding;
            this.next = next;
        }

        @Override
        public void visit(long id, StoredRow row) throws IOException {
            int groups = chooseGroups(row);
            Arrays.sort(words, 0, groups);
            for (int from = 0, to = 0; from < groups; from = to) {
                int receiver = (int) (words[from] >> Integer.SIZE);
                while (to < groups && words[to] >> Integer.SIZE == receiver) {
                    to++;
                }
                ByteBuffer message =
                        next.message(receiver, 1 + Long.BYTES + row.length() + (1 + to - from) * Integer.BYTES);
                row.writeTokensTo(message.put(Message.ENTRY).putLong(id));
                int countAt = message.position();
                message.putInt(0);
                for (int at = from; at < to; at++) {
                    // Of one group's words, the last has all the roles of the others.
                    if (at + 1 == to || words[at + 1] >> ROLE_BITS != words[at] >> ROLE_BITS) {
                        message.putInt((int) words[at]).putInt(countAt, message.getInt(countAt) + 1);
                    }
                }
            }
        }

        /** Leaves a partition, a group and roles in each of the first {@link #words}, and returns their number. */
        private int chooseGroups(StoredRow row) {
            Statistics statistics = layout.statistics();
            float seeking = row.is(StoredRow.SEEKS) ? finiteSlack(row.limit()) : -1;
            float findable = row.is(StoredRow.FINDABLE) ? finiteSlack(seeding ? 0 : statistics.loosestLimitFor(1)) : -1;
            int size = OverlapJoin.vectorOf(row, vector).size();
            words = words.length < size ? new long[size] : words;
            for (int word = 0; word < size; word++) {
                words[word] = (long) layout.place(row.token(word)) << Integer.SIZE | word;
            }
            Arrays.sort(words, 0, size);
            int most = seeding && layout.groupForEachWord() ? SEED_WORDS : size;
            int groups = 0;
            double lost = 0;
            for (int at = 0; at < size && groups < most && lost <= Math.max(seeking, findable); at++) {
                int place = (int) (words[at] >> Integer.SIZE);
                int word = (int) words[at];
                if (statistics.count(row.token(word)) > 1) {
                    int roles = (lost <= seeking ? StoredRow.SEEKS : 0) | (lost <= findable ? StoredRow.FINDABLE : 0);
                    words[groups++] =
                            (long) layout.partition(place) << Integer.SIZE | layout.group(place) << ROLE_BITS | roles;
                }
                lost += vector.share(word);
            }
            return groups;
        }

        /** A row with an infinite slack meets all others by another way. */
        private float finiteSlack(double limit) {
            float slack = measure.slack(limit, 1);
            return slack == Float.POSITIVE_INFINITY ? -1 : slack;
        }
    }
}
