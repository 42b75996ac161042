package org.asterixjedi.internal.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.asterixjedi.internal.match.Workspace.Summary;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/** The first steps: they store the documents, set their copies aside, and count words and fields. */
final class Census {
    private static final int MOST_PENDING_COUNTS = 1 << 17;
    private static final int COUNTS_IN_MESSAGE = 1_024;
    private static final int OCCURRENCES = 2;

    /** The counts of fields sort before those of words. */
    private static final long FIELD_COUNTS = Long.MIN_VALUE / 2;

    private final Workspace workspace;
    private final Shelf all;
    private final Shelf names;

    /** The profiles of the distinct documents, by id. Each is the first row that has it. */
    final Shelf distinct;

    /** For each other row: the id of the row before it with the same document, and its own. */
    final Shelf copies;

    /** The id of each document that an answer names, by its fingerprint. */
    final Map<Long, Integer> answered = new HashMap<>();

    /** The numbers of distinct left and right documents, and of all that they have to count. */
    private final long[] totals = new long[3];

    /** The greatest id that this partition has seen. */
    int lastId;

    Census(Workspace workspace) {
        this.workspace = workspace;
        all = workspace.newShelf();
        names = workspace.newShelf();
        distinct = workspace.newShelf();
        copies = workspace.newShelf();
    }

    long documents(int side) {
        return totals[side];
    }

    long documents() {
        return totals[0] + totals[1];
    }

    void findCopies(Inbox inbox, Outbox next) throws IOException {
        while (inbox.hasNext()) {
            long key = inbox.nextKey();
            List<ByteBuffer> messages = inbox.take(key);
            ByteBuffer first = messages.get(0);
            if (key >= 0) {
                all.add(first);
                lastId = (int) key;
            } else if (key >= MatchInput.FINGERPRINTS) {
                setCopiesAside(key, messages, next);
            } else {
                names.add(ByteBuffer.allocate(Integer.BYTES + first.remaining())
                        .putInt((int) (key - MatchInput.NAMES))
                        .put(first)
                        .flip());
            }
        }
    }

    /** Two documents with nothing to go by are equal, but need not be the same thing. */
    private void setCopiesAside(long fingerprint, List<ByteBuffer> rows, Outbox next) throws IOException {
        int first = rows.get(0).getInt();
        Answers answers = workspace.spec.answers();
        if (answers.names(fingerprint)) {
            next.broadcast(
                    Summary.ANSWERED_ROWS.key(),
                    ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
                            .putLong(fingerprint)
                            .putInt(first)
                            .flip());
        }
        boolean same =
                answers.about(fingerprint, fingerprint).orElse(rows.get(0).get() == 0);
        int before = first;
        for (ByteBuffer row : rows.subList(1, rows.size())) {
            int copy = row.getInt();
            Workspace.to(copy, 0, next);
            if (same) {
                copies.add(ByteBuffer.allocate(2 * Integer.BYTES)
                        .putInt(before)
                        .putInt(copy)
                        .flip());
            }
            before = copy;
        }
    }

    void count(Inbox inbox, Outbox next) throws IOException {
        inbox.take(Summary.ANSWERED_ROWS.key()).forEach(row -> answered.put(row.getLong(), row.getInt()));
        long[] own = new long[totals.length];
        Profile profile = new Profile();
        Counts words = new Counts();
        Counts fields = new Counts();
        all.forEach(bytes -> {
            if (inbox.take(bytes.getInt(0)).isEmpty()) {
                distinct.add(bytes);
                own[profile.read(bytes).id & 1]++;
                own[OCCURRENCES] += Vocabulary.count(profile, words);
                for (int field = 0; field < profile.fieldCount; field++) {
                    fields.add(Fields.keyOf(profile.id & 1, profile.paths[field]), 1);
                }
                if (words.size() + fields.size() > MOST_PENDING_COUNTS) {
                    sendCounts(words, fields, next);
                }
            }
        });
        all.close();
        sendCounts(words, fields, next);
        Workspace.share(Summary.TOTALS, own, next);
    }

    /** The count of a field goes where its name has gone. */
    private static void sendCounts(Counts words, Counts fields, Outbox next) throws IOException {
        words.drain((hash, count) ->
                next.keyed(next.receiverOf(hash), hash, Integer.BYTES).putInt(count));
        fields.drain((hash, count) -> next.keyed(next.receiverOf(hash >> 1 << 1), FIELD_COUNTS + hash, Integer.BYTES)
                .putInt(count));
    }

    void addUpCounts(Inbox inbox, Outbox next) throws IOException {
        Workspace.sum(Summary.TOTALS, totals, inbox);
        shareFields(inbox, next);
        ByteBuffer kept = ByteBuffer.allocate(COUNTS_IN_MESSAGE * 2 * Integer.BYTES);
        while (inbox.hasNext()) {
            long hash = inbox.nextKey();
            long count = sum(inbox.take(hash));
            if (count >= Vocabulary.leastKept(totals[OCCURRENCES])) {
                kept.putInt((int) hash).putInt((int) Math.min(Integer.MAX_VALUE, count));
            }
            if (!kept.hasRemaining() || !inbox.hasNext()) {
                next.broadcast(Summary.WORDS.key(), kept.flip());
                kept.clear();
            }
        }
    }

    private void shareFields(Inbox inbox, Outbox next) throws IOException {
        List<Fields.Field> fields = new ArrayList<>();
        names.forEach(name -> {
            int path = name.getInt();
            String text = UTF_8.decode(name).toString();
            for (int side = 0; side < 2; side++) {
                long count = sum(inbox.take(FIELD_COUNTS + Fields.keyOf(side, path)));
                if (count > 0) {
                    fields.add(new Fields.Field(side, path, text, count));
                }
            }
            if (fields.size() > COUNTS_IN_MESSAGE) {
                keepCommonest(fields);
            }
        });
        names.close();
        keepCommonest(fields);
        for (Fields.Field field : fields) {
            byte[] name = field.name().getBytes(UTF_8);
            ByteBuffer message = ByteBuffer.allocate(1 + Integer.BYTES + Long.BYTES + name.length);
            next.broadcast(
                    Summary.FIELDS.key(),
                    message.put((byte) field.side())
                            .putInt(field.path())
                            .putLong(field.count())
                            .put(name)
                            .flip());
        }
    }

    private static void keepCommonest(List<Fields.Field> fields) {
        List<Fields.Field> all = List.copyOf(fields);
        fields.clear();
        fields.addAll(Fields.commonest(all, 0));
        fields.addAll(Fields.commonest(all, 1));
    }

    private static long sum(List<ByteBuffer> counts) {
        long sum = 0;
        for (ByteBuffer count : counts) {
            sum += count.getInt();
        }
        return sum;
    }

    /** For the step after {@link #addUpCounts}. */
    Fields readFields(Inbox inbox) throws IOException {
        return new Fields(inbox.take(Summary.FIELDS.key()).stream()
                .map(message -> {
                    int side = message.get();
                    int path = message.getInt();
                    long count = message.getLong();
                    return new Fields.Field(side, path, UTF_8.decode(message).toString(), count);
                })
                .toList());
    }

    /** For the same step, after that. */
    Vocabulary readVocabulary(Inbox inbox) throws IOException {
        Vocabulary vocabulary = new Vocabulary(documents(), totals[OCCURRENCES]);
        for (ByteBuffer counts : inbox.take(Summary.WORDS.key())) {
            while (counts.hasRemaining()) {
                vocabulary.keep(counts.getInt(), counts.getInt());
            }
        }
        return vocabulary;
    }
}
