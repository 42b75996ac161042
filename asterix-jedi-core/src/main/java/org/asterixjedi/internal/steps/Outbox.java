package org.asterixjedi.internal.steps;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Gathers the messages of one step of one partition into blocks, a block for each receiver. */
public final class Outbox {
    /** Two blocks and their headers fit a Hyracks frame of the usual size. */
    private static final int BLOCK_BYTES = 16_000;

    /** Carries a block, which lasts for the call only. */
    public interface Carrier {
        void send(int receiver, byte[] block, int length) throws IOException;
    }

    private final ByteBuffer[] blocks;
    private final Carrier carrier;
    private long sent;

    public Outbox(int receivers, Carrier carrier) {
        this.blocks = new ByteBuffer[receivers];
        this.carrier = carrier;
        Arrays.fill(blocks, ByteBuffer.allocate(0));
    }

    public int receivers() {
        return blocks.length;
    }

    /** Room for a message of at most this many bytes, to be filled before the next call. */
    public ByteBuffer message(int receiver, int bytes) throws IOException {
        if (blocks[receiver].remaining() < bytes) {
            flush(receiver);
            if (blocks[receiver].capacity() < bytes) {
                blocks[receiver] = ByteBuffer.allocate(Math.max(BLOCK_BYTES, bytes));
            }
        }
        return blocks[receiver];
    }

    /** Room for a message to an {@link Inbox}, of exactly this many bytes. */
    public ByteBuffer keyed(int receiver, long key, int bytes) throws IOException {
        return message(receiver, Long.BYTES + Integer.BYTES + bytes)
                .putLong(key)
                .putInt(bytes);
    }

    /** Sends what lies between a buffer's position and its limit to an {@link Inbox}. */
    public void send(int receiver, long key, ByteBuffer message) throws IOException {
        keyed(receiver, key, message.remaining()).put(message.duplicate());
    }

    /** The same, to all. */
    public void broadcast(long key, ByteBuffer message) throws IOException {
        for (int receiver = 0; receiver < blocks.length; receiver++) {
            send(receiver, key, message);
        }
    }

    /** The receiver that a well-mixed hash falls to. */
    public int receiverOf(int hash) {
        return (int) ((Integer.toUnsignedLong(hash) * blocks.length) >>> Integer.SIZE);
    }

    /** Sends what lies between a buffer's position and its limit to all. */
    public void broadcast(ByteBuffer message) throws IOException {
        for (int receiver = 0; receiver < blocks.length; receiver++) {
            message(receiver, message.remaining()).put(message.duplicate());
        }
    }

    public void flush() throws IOException {
        for (int receiver = 0; receiver < blocks.length; receiver++) {
            flush(receiver);
        }
    }

    public long bytesSent() {
        return sent;
    }

    @SuppressWarnings("ByteBufferBackingArray") // Every block is from ByteBuffer.allocate.
    private void flush(int receiver) throws IOException {
        ByteBuffer block = blocks[receiver];
        if (block.position() > 0) {
            sent += block.position();
            carrier.send(receiver, block.array(), block.position());
            blocks[receiver] = block.capacity() > BLOCK_BYTES ? ByteBuffer.allocate(0) : block.clear();
        }
    }
}
