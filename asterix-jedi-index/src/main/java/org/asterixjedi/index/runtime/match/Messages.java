package org.asterixjedi.index.runtime.match;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.asterixjedi.internal.function.Options;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;

/** What travels around the core's steps: {@linkplain Outbox#keyed keyed} messages of numbers and ADM values. */
final class Messages {
    // The keys that say what a message is. Any other is a row's number or a word's hash, and not negative.
    static final long ROW = -1;
    static final long ANSWER = -2;
    static final long PATH = -3;
    static final long WORD = -4;
    static final long DOCUMENTS = -5;
    static final long MODEL = -6;

    interface Reader {
        void read(long key, ByteBuffer message) throws IOException;
    }

    private Messages() {}

    /** A step that reads each message as it comes. */
    static Step step(Reader reader, Step.Ending ending) {
        return Step.of(
                block -> {
                    while (block.hasRemaining()) {
                        reader.read(block.getLong(), part(block));
                    }
                },
                ending);
    }

    /** Each value is an int, a long, a double, or a part: bytes after their length. */
    static ByteBuffer of(Object... values) {
        int most = 0;
        for (Object value : values) {
            most += Long.BYTES + (value instanceof ByteBuffer part ? part.remaining() : 0);
        }
        ByteBuffer message = ByteBuffer.allocate(most);
        for (Object value : values) {
            if (value instanceof ByteBuffer part) {
                message.putInt(part.remaining()).put(part.duplicate());
            } else if (value instanceof Integer number) {
                message.putInt(number);
            } else {
                message.putLong(value instanceof Double real ? Double.doubleToLongBits(real) : (Long) value);
            }
        }
        return message.flip();
    }

    /** For a message that is to outlast the block in which it came. */
    static ByteBuffer copy(ByteBuffer message) {
        return part(of(message));
    }

    static ByteBuffer part(ByteBuffer message) {
        int length = message.getInt();
        message.position(message.position() + length);
        return message.slice(message.position() - length, length);
    }

    /** One of the parts that a message starts with, from 0. The message stays as it is. */
    static ByteBuffer part(ByteBuffer message, int position) {
        ByteBuffer rest = message.duplicate();
        for (int skipped = 0; skipped < position; skipped++) {
            part(rest);
        }
        return part(rest);
    }

    static ByteBuffer bytes(IValueReference value) {
        return ByteBuffer.wrap(value.getByteArray(), value.getStartOffset(), value.getLength());
    }

    @SuppressWarnings("ByteBufferBackingArray") // Every message is an array, wrapped.
    static IValueReference value(ByteBuffer part) {
        IPointable value = new VoidPointable();
        value.set(part.array(), part.arrayOffset() + part.position(), part.remaining());
        return value;
    }

    static ByteBuffer bytes(long[] numbers) {
        ByteBuffer part = ByteBuffer.allocate(Long.BYTES * numbers.length);
        part.asLongBuffer().put(numbers);
        return part;
    }

    static long[] longs(ByteBuffer part) {
        long[] numbers = new long[part.remaining() / Long.BYTES];
        part.asLongBuffer().get(numbers);
        return numbers;
    }

    /** An id as an error shows it. */
    static String shown(IValueReference id) {
        Object plain = Options.plainValue(BuiltinType.ANY, id);
        return plain instanceof String ? "\"" + plain + "\"" : String.valueOf(plain);
    }
}
