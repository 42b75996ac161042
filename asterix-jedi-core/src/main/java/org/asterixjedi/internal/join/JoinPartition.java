package org.asterixjedi.internal.join;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.DoubleStream;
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
 *   <li>Receives the {@link Statistics}. Sends each document's {@link Signatures}, by signature.
 *   <li>Receives those. Sends the pairs that pass their sketches to the right row's partition, and tiles to any.
 *   <li>Receives candidates and tiles. Sends the tiles' candidates.
 *   <li>Receives those. Sends each right row to the partitions of its left ones.
 *   <li>Receives the rows, and verifies the pairs.
 * </ol>
 *
 * The nearest rows take two such rounds. The first finds k near rows for each left row, whose farness is then its limit
 * in the second.
 */
public final class JoinPartition implements Closeable {
    static final int STEPS_IN_ROUND = 5;

    private final JoinSpec spec;
    private final int number;
    private final long comparisonMemory;
    private final Scratch scratch;
    private final List<JoinInput> inputs = new CopyOnWriteArrayList<>();
    private final Statistics statistics = new Statistics();
    private final List<SignatureGroups> groups = new ArrayList<>();
    private final List<CandidateQueue> candidates = new ArrayList<>();
    private volatile boolean candidatesAreGiven;

    /** Makes a partition, which has {@code comparisonMemory} bytes for one comparison beside the join's memory. */
    public JoinPartition(JoinSpec spec, int number, long comparisonMemory, Scratch scratch) throws IOException {
        this.spec = spec;
        this.number = number;
        this.comparisonMemory = comparisonMemory;
        this.scratch = scratch;
        for (int step = 0; step < spec.steps(); step += STEPS_IN_ROUND) {
            groups.add(new SignatureGroups(spec, scratch));
            candidates.add(new CandidateQueue(spec, scratch));
        }
    }

    /** Sees a left row that can match, with the id to give to {@link JoinInput#addFound}. */
    public interface LeftVisitor {
        void visit(long id, ByteBuffer row) throws IOException;
    }

    public synchronized JoinInput newInput(Side side, JoinRows rows) {
        PagedFile file = new PagedFile(scratch, spec.memory() / (spec.inputs() == JoinSpec.Inputs.TWO ? 4 : 2));
        JoinInput input = new JoinInput(spec, side, RowId.first(number, inputs.size()), file, rows, newScorer());
        inputs.add(input);
        return input;
    }

    /** Hands the left rows to an index, whose finds then take the place of all signatures. */
    public void probeInstead(LeftVisitor visitor) throws IOException {
        candidatesAreGiven = true;
        for (JoinInput input : inputs) {
            if (input.side() == Side.LEFT) {
                input.forEachSeeker(visitor);
            }
        }
    }

    /** The step at a position from 0. Only the last reports to its rows, and it sends nothing. */
    public Step step(int position, JoinRows rows, Outbox next) {
        int round = position / STEPS_IN_ROUND;
        boolean seeding = round < groups.size() - 1;
        return switch (position % STEPS_IN_ROUND) {
            case 0 -> new Signing(seeding, next);
            case 1 -> new Grouping(round, seeding, next);
            case 2 -> new Tiling(round, next);
            case 3 -> new Shipping(round, next);
            default -> new Verifying(new Verifier(spec, newScorer(), rows, inputs, seeding), seeding, next);
        };
    }

    /** Roughly, from 0 to 1. */
    double progress() {
        return DoubleStream.concat(
                        groups.stream().mapToDouble(SignatureGroups::progress),
                        candidates.stream().mapToDouble(CandidateQueue::progress))
                .average()
                .orElse(0);
    }

    @Override
    public void close() throws IOException {
        for (JoinInput input : inputs) {
            input.file().close();
        }
        for (int round = 0; round < groups.size(); round++) {
            groups.get(round).close();
            candidates.get(round).close();
        }
    }

    private Scorer newScorer() {
        return spec.scoring().newScorer(comparisonMemory);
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
            if (candidatesAreGiven) {
                return;
            }
            Scorer scorer = newScorer();
            Signatures signatures = new Signatures(spec, scorer, statistics, next);
            for (JoinInput input : inputs) {
                input.forEachDocument(new StoredRow(spec, scorer), seeding ? signatures::sendSeeds : signatures::send);
            }
        }
    }

    private final class Grouping extends MessageStep {
        private final SignatureGroups entries;
        private final boolean seeding;
        private final Outbox next;

        Grouping(int round, boolean seeding, Outbox next) {
            this.entries = groups.get(round);
            this.seeding = seeding;
            this.next = next;
        }

        @Override
        void receive(byte type, ByteBuffer message) throws IOException {
            entries.receive(message);
        }

        @Override
        public void finish() throws IOException {
            Pairing pairing = new Pairing(spec, newScorer(), next);
            if (seeding) {
                entries.pairSeeds(pairing);
            } else {
                entries.pairAll(number, pairing, next);
            }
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
            this.pairing = new Pairing(spec, newScorer(), next);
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
        private final Outbox next;

        Shipping(int round, Outbox next) {
            this.queue = candidates.get(round);
            this.next = next;
        }

        @Override
        void receive(byte type, ByteBuffer message) throws IOException {
            queue.receive(message);
        }

        @Override
        public void finish() throws IOException {
            queue.ship(new Shipment.Sender(spec, newScorer(), inputs, next));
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
