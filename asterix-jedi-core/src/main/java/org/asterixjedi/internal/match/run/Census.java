package org.asterixjedi.internal.match.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.asterixjedi.internal.match.learn.Survey;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/**
 * The first steps: they store the rows, set their copies aside, and survey a sample. Each row gets a <i>place</i>, from 1,
 * in the order of the fingerprints. A document's <i>id</i> is twice the place of its first row, plus 1 on the right side.
 * Samples and ties go by ids, so they depend on neither the order of the rows nor the partitions.
 */
final class Census {
    /** The survey reads about this many bytes of rows. */
    private static final long SURVEYED_BYTES = 8 << 20;

    /** Sees a document, whose bytes last for the call only. */
    interface Visitor {
        void visit(int id, ByteBuffer row) throws IOException;
    }

    /** The id of each document that an answer names, by its fingerprint. */
    final Map<Long, Integer> answered = new HashMap<>();

    /** Filled on partition 0 alone. */
    final Survey survey = new Survey();

    private final Workspace workspace;
    private final Shelf names;

    /** Each document's id, as it would be on the first partition, and its {@link RowLayout}. */
    private final Shelf documents;

    /** The numbers of each document's rows. */
    private final Shelf copies;

    private final int[] counts = new int[2];
    private final long[] bytes = new long[2];

    /** For each partition and then for the end: the number of places before it. */
    private int[] starts = {};

    Census(Workspace workspace) {
        this.workspace = workspace;
        names = workspace.newShelf();
        documents = workspace.newShelf();
        copies = workspace.newShelf();
    }

    void findCopies(Inbox inbox, Outbox next) throws IOException {
        ByteBuffer totals = ByteBuffer.allocate(4 * Long.BYTES);
        int places = 0;
        while (inbox.hasNext()) {
            long key = inbox.nextKey();
            List<ByteBuffer> messages = inbox.take(key);
            if (key < 0) {
                names.add(after((int) (key - MatchInput.NAMES), messages.get(0)));
            } else {
                places += store(key, 2 * (places + 1) + (int) (key & 1), messages);
            }
        }
        totals.putInt(workspace.number).putInt(places).putInt(counts[0]).putInt(counts[1]);
        next.broadcast(
                Workspace.TO_ALL, totals.putLong(bytes[0]).putLong(bytes[1]).flip());
    }

    /** Returns the number of places that the rows take. */
    private int store(long fingerprint, int id, List<ByteBuffer> rows) throws IOException {
        ByteBuffer numbers = ByteBuffer.allocate(Integer.BYTES * rows.size());
        rows.forEach(row -> numbers.putInt(row.getInt()));
        ByteBuffer row = Collections.max(rows, Comparator.comparingInt(ByteBuffer::remaining));
        counts[id & 1]++;
        bytes[id & 1] += row.remaining();
        Answers answers = workspace.spec.answers();
        if (answers.names(fingerprint)) {
            answered.put(fingerprint, id);
        }
        // Two rows with nothing to go by are equal, but need not be the same thing.
        boolean areSame = rows.size() == 1
                || answers.about(fingerprint, fingerprint)
                        .orElse(!RowLayout.read(row.duplicate()).cells().isEmpty());
        documents.add(after(id, row));
        copies.add(numbers.flip().limit(areSame ? numbers.limit() : Integer.BYTES));
        return areSame ? rows.size() : 1;
    }

    static ByteBuffer after(int number, ByteBuffer rest) {
        return ByteBuffer.allocate(Integer.BYTES + rest.remaining())
                .putInt(number)
                .put(rest)
                .flip();
    }

    void drawSample(Inbox inbox, Outbox next) throws IOException {
        starts = new int[next.receivers() + 1];
        for (ByteBuffer totals : inbox.take(Workspace.TO_ALL)) {
            int partition = totals.getInt();
            starts[partition + 1] = starts[partition] + totals.getInt();
            for (int side = 0; side < 2 && partition != workspace.number; side++) {
                counts[side] += totals.getInt(totals.position() + side * Integer.BYTES);
                bytes[side] += totals.getLong(totals.position() + (1 + side) * Long.BYTES);
            }
        }
        if (places() > MatchInput.LAST_ROW) {
            throw new IllegalArgumentException("the matcher takes at most " + MatchInput.LAST_ROW + " rows in all");
        }
        for (Map.Entry<Long, Integer> document : answered.entrySet()) {
            int id = document.getValue() + 2 * starts[workspace.number];
            next.broadcast(
                    Workspace.TO_ALL,
                    ByteBuffer.allocate(2 * Long.BYTES)
                            .putLong(document.getKey())
                            .putInt(id)
                            .flip());
        }
        forEach((id, row) -> {
            if (Math.floorMod(mix(~id), bytes[id & 1]) < SURVEYED_BYTES / (workspace.spec.links() ? 2 : 1)) {
                next.send(0, id, row);
            }
        });
    }

    void survey(Inbox inbox, Outbox next) throws IOException {
        inbox.take(Workspace.TO_ALL).forEach(document -> answered.put(document.getLong(), document.getInt()));
        while (inbox.hasNext()) {
            long id = inbox.nextKey();
            survey.add((int) (id & 1), RowLayout.read(inbox.take(id).get(0)));
        }
        if (workspace.number == 0) {
            names.forEach(name -> survey.name(name.getInt(), UTF_8.decode(name).toString()));
            names.close();
            Workspace.share(survey.finish(documents()), next);
        }
    }

    /** Gives this partition's documents, by their ids. */
    void forEach(Visitor visitor) throws IOException {
        documents.forEach(document -> visitor.visit(document.getInt() + 2 * starts[workspace.number], document));
    }

    /** The partition that keeps a document. */
    int home(int id) {
        int partition = 0;
        for (int step = Integer.highestOneBit(starts.length); step > 0; step /= 2) {
            partition += partition + step < starts.length && starts[partition + step] < id / 2 ? step : 0;
        }
        return partition;
    }

    /** Tells partition 0 the rows in this partition's places. */
    void sendRoster(Outbox next) throws IOException {
        documents.close();
        Roster.send(copies, starts[workspace.number] + 1, next);
        copies.close();
    }

    int places() {
        return starts[starts.length - 1];
    }

    int documents(int side) {
        return counts[side];
    }

    int documents() {
        return counts[0] + counts[1];
    }

    long bytesOfDocument() {
        return (bytes[0] + bytes[1]) / Math.max(1, documents());
    }
}
