package org.asterixjedi.index.runtime.match;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.mutable.MutableInt;
import org.apache.hyracks.api.dataflow.value.IBinaryComparator;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.index.engine.Cancellation;
import org.asterixjedi.internal.adm.AdmWriter;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.spill.RowBytes;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;
import org.jspecify.annotations.Nullable;

/** On partition 0: the arrivals of {@code jedi_assign} in the order of their ids, and the choice of a match for each. */
final class Arrivals implements Closeable {

    private final MatchOptions options;

    /** Each arrival's id, its document as given, and the number of the first arrival that is equal to it. */
    private final Shelf all;

    private final Shelf distinct;
    private final Inbox pairs;

    /** By their numbers: the id and group of each arrival that later ones may match, and the pairs of each that has copies. */
    private final RowBytes names;

    private final RowBytes pairsOfFirst;
    private final BitSet hasCopies = new BitSet();
    private final RecentRows recent;
    private final IBinaryComparator idOrder = IdSorter.ORDER.createBinaryComparator();

    private int count;
    private int distinctCount;
    private long distinctBytes;

    Arrivals(MatchOptions options, Scratch scratch, long memory) throws IOException {
        this.options = options;
        long share = memory / 6;
        all = new Shelf(scratch, share);
        distinct = new Shelf(scratch, share);
        pairs = new Inbox(scratch, share);
        names = new RowBytes(scratch, share);
        pairsOfFirst = new RowBytes(scratch, share);
        recent = new RecentRows(share);
    }

    /** A copy has the pairs of its first, and is never a better match than that. So only the first is compared. */
    void add(ByteBuffer message, boolean repeated) throws IOException {
        ByteBuffer id = Messages.part(message);
        if (repeated) {
            throw options.repeatedId(0, id);
        }
        ByteBuffer row = Messages.part(message);
        ByteBuffer compared = Messages.of(Messages.part(row), Messages.part(row), ByteBuffer.allocate(0));
        int earlier = recent.earlier(compared, ++count);
        int first = earlier == 0 ? count : earlier;
        all.add(Messages.of(id, Messages.part(row), first));
        if (first == count) {
            distinctCount++;
            distinctBytes += compared.remaining();

            distinct.add(AssignHost.numbered(count, compared.duplicate()));
        } else {
            hasCopies.set(first);
        }
    }

    int distinct() {
        return distinctCount;
    }

    long bytes() {
        return distinctBytes;
    }

    void forEachDistinct(Shelf.Reader reader) throws IOException {
        distinct.forEach(row -> reader.read(row.slice()));
    }

    /** Under an arrival's number: a rank key, the other row's number, and for a known row a part with its id and group. */
    void receive(ByteBuffer block) throws IOException {
        pairs.receive(block);
    }

    /** Sends the results, as {@link MatchOutputRows} takes them. */
    void assign(Outbox next) throws IOException {
        MutableInt number = new MutableInt();
        ByteBuffer nothing = Messages.bytes(AdmWriter.bytesOf(null));
        Measure measure = options.threshold().kind().measure();
        all.forEach(arrival -> {
            Cancellation.check();
            ByteBuffer id = Messages.part(arrival);
            ByteBuffer document = Messages.part(arrival);
            Match match = best(pairsOf(arrival.getInt(), number.incrementAndGet()));
            ByteBuffer group = match == null ? id : Messages.part(match.names, 1);
            if (match == null || options.chains()) {
                put(names, number.intValue(), List.of(Messages.of(id, group)));
            }

            next.send(
                    0,
                    number.intValue(),
                    Messages.of(
                            0,
                            id,
                            1,
                            document,
                            2,
                            group,
                            3,
                            match == null ? nothing : Messages.part(match.names, 0),
                            4,
                            match == null ? nothing : options.score(measure.rankKey(match.rankKey))));
        });
    }

    private record Match(double rankKey, ByteBuffer names) {}

    /** Of the known rows only the best can ever be chosen, so the others are not kept for the copies. */
    private List<ByteBuffer> pairsOf(int first, int number) throws IOException {
        List<ByteBuffer> found = new ArrayList<>();
        if (first < number) {
            for (ByteBuffer kept = ByteBuffer.wrap(Objects.requireNonNull(pairsOfFirst.get(first)));
                    kept.hasRemaining(); ) {
                found.add(Messages.of(kept.getDouble(), kept.getInt(), Messages.part(kept)));
            }
            return found;
        }
        List<ByteBuffer> received = pairs.hasNext() && pairs.nextKey() == number ? pairs.take(number) : List.of();
        Predicate<ByteBuffer> isKnown = pair -> pair.getInt(pair.position() + Double.BYTES) == 0;
        Match known = best(received.stream().filter(isKnown).toList());
        found.addAll(known == null ? List.of() : List.of(Messages.of(known.rankKey, 0, known.names)));
        received.stream().filter(isKnown.negate()).forEach(found::add);
        if (hasCopies.get(number)) {
            put(pairsOfFirst, number, found);
        }
        return found;
    }

    /** The nearest, and the least id among equally near ones. A known row comes before an arrival with its id. */
    private @Nullable Match best(List<ByteBuffer> candidates) throws IOException {
        Match best = null;
        for (ByteBuffer candidate : candidates) {
            ByteBuffer pair = candidate.duplicate();
            double rankKey = pair.getDouble();
            int other = pair.getInt();
            byte[] ofArrival = other == 0 || (best != null && rankKey > best.rankKey) ? null : names.get(other);
            if (other == 0 || ofArrival != null) {
                Match match = new Match(rankKey, ofArrival == null ? Messages.part(pair) : ByteBuffer.wrap(ofArrival));
                best = best == null || rankKey < best.rankKey || (rankKey == best.rankKey && comesFirst(match, best))
                        ? match
                        : best;
            }
        }
        return best;
    }

    private boolean comesFirst(Match match, Match other) throws IOException {
        IValueReference id = Messages.value(Messages.part(match.names, 0));
        IValueReference otherId = Messages.value(Messages.part(other.names, 0));
        return idOrder.compare(
                        id.getByteArray(),
                        id.getStartOffset(),
                        id.getLength(),
                        otherId.getByteArray(),
                        otherId.getStartOffset(),
                        otherId.getLength())
                < 0;
    }

    private static void put(RowBytes store, int number, List<ByteBuffer> pieces) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(
                pieces.stream().mapToInt(ByteBuffer::remaining).sum());
        pieces.forEach(piece -> bytes.put(piece.duplicate()));
        store.put(number, bytes.array(), bytes.position());
    }

    @Override
    public void close() {
        Stream.of(all, distinct, pairs, names, pairsOfFirst).forEach(file -> CleanupUtils.close(file, null));
    }
}
