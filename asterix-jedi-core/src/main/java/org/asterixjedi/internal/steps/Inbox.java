package org.asterixjedi.internal.steps;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.asterixjedi.internal.spill.EntrySorter;
import org.asterixjedi.internal.spill.IdList;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.SortedEntries;
import org.jspecify.annotations.Nullable;

/**
 * Gathers {@linkplain Outbox#keyed messages with keys}, and gives them back by ascending key. Those with one key come in
 * the order of their bytes, so nothing that is read here depends on who sent it, or when.
 */
public final class Inbox implements Closeable {
    private final EntrySorter sorter;
    private final IdList group = new IdList();
    private int[] order = new int[16];
    private @Nullable SortedEntries sorted;
    private SortedEntries.@Nullable Entry ahead;

    /** Beyond {@code memory} bytes it spills, but the messages of one key are in memory together. */
    public Inbox(Scratch scratch, long memory) throws IOException {
        sorter = new EntrySorter(scratch.newFile(), memory);
    }

    @SuppressWarnings("ByteBufferBackingArray") // Every block is an array, wrapped.
    public void receive(ByteBuffer block) throws IOException {
        while (block.hasRemaining()) {
            long key = block.getLong();
            int length = block.getInt();
            sorter.add(key, block.array(), block.arrayOffset() + block.position(), length);
            block.position(block.position() + length);
        }
    }

    /** The first call ends the receiving. */
    public boolean hasNext() throws IOException {
        if (sorted == null) {
            sorted = sorter.sorted();
            ahead = sorted.next();
        }
        return ahead != null;
    }

    /** The least key that is left, after {@link #hasNext}. */
    public long nextKey() {
        return Objects.requireNonNull(ahead).key();
    }

    /**
     * The messages with a key, which last until the next call. Those with lower keys are dropped.
     *
     * @throws CancellationException if this thread is interrupted
     */
    public List<ByteBuffer> take(long key) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the work was interrupted");
        }
        group.clear();
        for (;
                hasNext() && nextKey() <= key;
                ahead = Objects.requireNonNull(sorted).next()) {
            SortedEntries.Entry entry = Objects.requireNonNull(ahead);
            if (entry.key() == key) {
                group.append(entry.ownerBytes(), entry.ownerStart(), entry.ownerLength());
                group.finishId();
            }
        }
        int count = group.count();
        order = order.length < count ? new int[2 * count] : order;
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
        group.sort(order, count);
        List<ByteBuffer> messages = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            messages.add(ByteBuffer.wrap(group.bytes(), group.start(order[i]), group.length(order[i])));
        }
        return messages;
    }

    @Override
    public void close() throws IOException {
        sorted = () -> null;
        ahead = null;
        sorter.close();
    }
}
