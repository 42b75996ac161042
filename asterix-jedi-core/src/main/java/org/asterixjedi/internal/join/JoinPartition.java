package org.asterixjedi.internal.join;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.asterixjedi.internal.search.Nearest;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;

/**
 * One partition's share of a join. Rows come in through {@link JoinInput}s and stay where they are. Then come the {@link
 * JoinSpec#steps() steps}. Each receives messages from the step before on all partitions, and when those have all
 * finished, it finishes. Steps may run on threads of their own.
 *
 * <ol>
 *   <li>Receives the {@link Statistics}. Sends each document to the partitions of its rarest tokens.
 *   <li>Receives those. Sends the pairs that may match to the right row's partition, and tiles to any.
 *   <li>Receives candidates and tiles. Sends the tiles' candidates.
 *   <li>Receives those. Sends each right row to the partitions of its left ones.
 *   <li>Receives the rows, and verifies the pairs.
 * </ol>
 *
 * The nearest rows take two such rounds. The first finds k near rows for each left row, whose rank key is then its limit
 * in the second.
 */
public final class JoinPartition implements Closeable {
    static final int STEPS_IN_ROUND = 5;

    private final JoinSpec spec;
    private final int number;
    private final long comparisonMemory;
    private final RowStore left;
    private final RowStore right;
    private final Statistics statistics = new Statistics();
    private final List<JoinMeasure.Groups> groups = new ArrayList<>();
    private final List<CandidateQueue> candidates = new ArrayList<>();
    /** The right rows that are among some left row's nearest. */
    private final PagedFile kept;

    private final List<Long> takersOfTies = Collections.synchronizedList(new ArrayList<>());
    private volatile boolean candidatesAreGiven;

    /** Makes a partition, which has {@code comparisonMemory} bytes for one comparison beside the join's memory. */
    public JoinPartition(JoinSpec spec, int number, long comparisonMemory, Scratch scratch) throws IOException {
        this.spec = spec;
        this.number = number;
        this.comparisonMemory = comparisonMemory;
        left = new RowStore(spec, RowId.first(number, Side.LEFT), scratch);
        right = spec.rightSide() == Side.LEFT ? left : new RowStore(spec, RowId.first(number, Side.RIGHT), scratch);
        kept = new PagedFile(scratch, spec.memory() / 4);
        for (int step = 0; step < spec.steps(); step += STEPS_IN_ROUND) {
            groups.add(JoinMeasure.of(spec).newGroups(scratch));
            candidates.add(new CandidateQueue(spec, scratch));
        }
    }

    /** Sees a left row that can match, with the id to give to {@link JoinInput#addFound}. */
    public interface LeftVisitor {
        void visit(long id, ByteBuffer row) throws IOException;
    }

    /** A side may have any number of inputs. */
    public JoinInput newInput(Side side, JoinRows rows) {
        return new JoinInput(spec, side, side == Side.LEFT ? left : right, rows);
    }

    /**
     * Hands the left rows to an index, whose finds are then the only candidates. Each row goes as a document of its own,
     * since a condition may tell copies apart.
     */
    public void probeInstead(LeftVisitor visitor) throws IOException {
        candidatesAreGiven = true;
        left.forEachRow(new StoredRow(spec), (id, row) -> {
            row.standAlone();
            row.update(left.file);
            if (row.is(StoredRow.SEEKS)) {
                visitor.visit(id, row.row());
            }
        });
    }

    /** The step at a position from 0. Only the last reports to its rows, and it sends nothing. */
    public Step step(int position, JoinRows rows, Outbox next) {
        int round = position / STEPS_IN_ROUND;
        boolean seeding = round < groups.size() - 1;
        return switch (position % STEPS_IN_ROUND) {
            case 0 -> new Signing(seeding, next);
            case 1 -> new Grouping(round, seeding, next);
            case 2 -> new Tiling(round, next);
            case 3 -> new Shipping(round, new Shipment.Sender(spec, right, rows, round > 0, next));
            default -> new Verifying(newVerifier(rows, seeding), seeding, next);
        };
    }

    /** Roughly, from 0 to 1. */
    double progress() {
        return DoubleStream.concat(
                        groups.stream().mapToDouble(JoinMeasure.Groups::progress),
                        candidates.stream().mapToDouble(CandidateQueue::progress))
                .average()
                .orElse(0);
    }

    @Override
    public void close() throws IOException {
        left.file.close();
        right.file.close();
        kept.close();
        for (int round = 0; round < groups.size(); round++) {
            groups.get(round).close();
            candidates.get(round).close();
        }
    }

    private Verifier newVerifier(JoinRows rows, boolean seeding) {
        Scorer scorer = spec.scoring().newScorer(comparisonMemory);
        return spec.nearest() == null
                ? new PairVerifier(spec, scorer, rows, left)
                : new NearestVerifier(spec, scorer, rows, left, new NearestVerifier.Round(seeding, kept, takersOfTies));
    }

    private abstract static class MessageStep implements Step {
        abstract void receive(byte type, ByteBuffer message) throws IOException;

        @Override
        public final void receive(ByteBuffer block) throws IOException {
            Message.stopIfInterrupted();
            while (block.hasRemaining()) {
                receive(block.get(), block);
            }
        }
    }

    private final class Signing extends MessageStep {
        private final JoinMeasure measure = JoinMeasure.of(spec);
        private final boolean seeding;
        private final Outbox next;

        Signing(boolean seeding, Outbox next) {
            this.seeding = seeding;
            this.next = next;
        }

        @Override
        void receive(byte type, ByteBuffer message) throws IOException {
            switch (type) {
                case Message.COUNTS -> statistics.receiveCounts(message);
                case Message.LIMITS -> statistics.receiveLimits(message);
                default -> candidates.get(candidates.size() - 1).receive(message);
            }
        }

        @Override
        public void finish() throws IOException {
            if (candidatesAreGiven || (seeding && !statistics.wantsSeeds())) {
                return;
            }
            RowStore.Visitor sender = measure.newSender(statistics, seeding, next);
            for (RowStore store : spec.rightSide() == Side.LEFT ? List.of(left) : List.of(left, right)) {
                store.forEachDocument(new StoredRow(spec), (id, row) -> {
                    if (row.tokenCount() > 0) {
                        sender.visit(id, row);
                    }
                    if (row.is(StoredRow.SEEKS)) {
                        askForOthers(id, row);
                    }
                });
            }
        }

        /** Asks for the right rows that a left one needs, and that no shared token would bring. */
        private void askForOthers(long id, StoredRow row) throws IOException {
            Nearest nearest = spec.nearest();
            boolean known = !row.is(StoredRow.UNKNOWN);
            if (known && !seeding && measure.slack(row.limit(), row.size()) == Float.POSITIVE_INFINITY) {
                askAllPartitions(id, RowId.EVERY_DOCUMENT);
            } else if (nearest != null && (nearest.unknownFirst() || !known) && statistics.hasUnknown()) {
                askAllPartitions(id, RowId.UNKNOWN_DOCUMENTS);
            }
            if (nearest != null && spec.rightSide() == Side.LEFT && row.tokenCount() > 0) {
                CandidateQueue.send(id, id, next);
            }
            if (nearest != null && !seeding && (!known || row.limit() >= measure.rankKeyOfStrangers())) {
                takersOfTies.add(id);
                if (takersOfTies.size() == 1) {
                    askAllPartitions(id, RowId.TIES);
                }
            }
        }

        private void askAllPartitions(long id, long rows) throws IOException {
            for (int partition = 0; partition < next.receivers(); partition++) {
                CandidateQueue.send(id, RowId.first(partition, spec.rightSide()) + rows, next);
            }
        }
    }

    private final class Grouping extends MessageStep {
        private final JoinMeasure.Groups entries;
        private final CandidateQueue queue;
        private final boolean seeding;
        private final Outbox next;

        Grouping(int round, boolean seeding, Outbox next) {
            this.entries = groups.get(round);
            this.queue = candidates.get(round);
            this.seeding = seeding;
            this.next = next;
        }

        @Override
        void receive(byte type, ByteBuffer message) throws IOException {
            if (type == Message.ENTRY) {
                entries.receive(message);
            } else {
                queue.receive(message);
            }
        }

        @Override
        public void finish() throws IOException {
            entries.pair(number, statistics, seeding, next);
            entries.close();
        }
    }

    private final class Tiling extends MessageStep {
        private final Entries left = new Entries();
        private final Entries right = new Entries();
        private final CandidateQueue queue;
        private final Pairing pairing;

        Tiling(int round, Outbox next) {
            this.queue = candidates.get(round);
            this.pairing = new Pairing(spec, next);
        }

        @Override
        void receive(byte type, ByteBuffer message) throws IOException {
            if (type == Message.TILE) {
                SignatureGroups.receiveTile(message, left, right, pairing);
            } else {
                queue.receive(message);
            }
        }

        @Override
        public void finish() {}
    }

    private final class Shipping extends MessageStep {
        private final CandidateQueue queue;
        private final Shipment.Sender shipments;

        Shipping(int round, Shipment.Sender shipments) {
            this.queue = candidates.get(round);
            this.shipments = shipments;
        }

        @Override
        void receive(byte type, ByteBuffer message) throws IOException {
            queue.receive(message);
        }

        @Override
        public void finish() throws IOException {
            queue.ship(shipments);
            queue.close();
        }
    }

    private static final class Verifying extends MessageStep {
        private final Verifier verifier;
        private final boolean seeding;
        private final Outbox next;

        Verifying(Verifier verifier, boolean seeding, Outbox next) {
            this.verifier = verifier;
            this.seeding = seeding;
            this.next = next;
        }

        @Override
        void receive(byte type, ByteBuffer message) throws IOException {
            verifier.receive(message);
        }

        @Override
        public void finish() throws IOException {
            Statistics bounds = new Statistics();
            verifier.finish(bounds);
            if (seeding) {
                bounds.sendLimits(next);
            }
        }
    }
}
