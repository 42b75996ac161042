package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.search.Tokens;
import org.asterixjedi.internal.spill.PagedFile;

/**
 * A row with what a join knows about it, in a reused buffer, as it is stored and sent: a header, the document's tokens,
 * the k best farnesses so far if the nearest rows are wanted, and the user's bytes.
 *
 * <p>Rows with equal documents form a chain of <i>copies</i>. Only its first row has tokens and takes part in the search.
 */
final class StoredRow {
    /** A left row whose limit lets it match. */
    static final int SEEKS = 1;
    /** A right row that can match. */
    static final int FINDABLE = 2;

    static final int UNKNOWN = 4;
    static final int COPY = 8;
    static final int MATCHED = 16;
    static final long NO_COPY = -1;

    private static final int LENGTH = 0;
    private static final int FLAGS = 4;
    private static final int NEXT_COPY = 5;
    private static final int LIMIT = 13;
    private static final int SIZE = 21;
    private static final int TOKEN_COUNT = 25;
    private static final int HEADER_BYTES = 29;

    private final int tokenBytes;
    private final int k;
    private ByteBuffer bytes = ByteBuffer.allocate(256);
    private ByteBuffer view = bytes.duplicate();
    private long position;

    StoredRow(JoinSpec spec, Scorer scorer) {
        tokenBytes = scorer.countsEdits() ? Integer.BYTES : Integer.BYTES + Float.BYTES;
        k = spec.k();
    }

    void fill(int flags, double limit, Tokens tokens, ByteBuffer row) {
        int count = (flags & COPY) == 0 ? tokens.count() : 0;
        reserve(Math.toIntExact(HEADER_BYTES + (long) count * tokenBytes + rankingBytes() + row.remaining()));
        bytes.clear()
                .putInt(0)
                .put((byte) flags)
                .putLong(NO_COPY)
                .putDouble(limit)
                .putInt(tokens.size())
                .putInt(count);
        for (int i = 0; i < count; i++) {
            bytes.putInt(tokens.value(i));
            if (tokenBytes > Integer.BYTES) {
                bytes.putFloat(tokens.cost(i));
            }
        }
        for (int i = 0; i < rankingBytes(); i += Double.BYTES) {
            bytes.putDouble(Double.POSITIVE_INFINITY);
        }
        int end = bytes.position() + row.remaining();
        bytes.put(bytes.position(), row, row.position(), row.remaining()).putInt(LENGTH, end);
    }

    void appendTo(PagedFile file) throws IOException {
        position = file.append(bytes.array(), 0, length());
    }

    StoredRow read(PagedFile file, long at) throws IOException {
        position = at;
        file.read(at, bytes.array(), 0, Integer.BYTES);
        int length = length();
        reserve(length);
        file.read(at, bytes.array(), 0, length);
        return this;
    }

    /** Stores the changes to the header and the ranking. */
    void update(PagedFile file) throws IOException {
        file.write(position, bytes.array(), 0, k == 0 ? HEADER_BYTES : rowStart());
    }

    void writeTo(ByteBuffer message) {
        message.put(bytes.array(), 0, length());
    }

    StoredRow readFrom(ByteBuffer message) {
        int length = message.getInt(message.position());
        reserve(length);
        message.get(bytes.array(), 0, length);
        return this;
    }

    long position() {
        return position;
    }

    int length() {
        return bytes.getInt(LENGTH);
    }

    boolean is(int flag) {
        return (bytes.get(FLAGS) & flag) != 0;
    }

    void mark(int flag) {
        bytes.put(FLAGS, (byte) (bytes.get(FLAGS) | flag));
    }

    void standAlone() {
        bytes.put(FLAGS, (byte) (bytes.get(FLAGS) & ~COPY));
        setNextCopy(NO_COPY);
    }

    long nextCopy() {
        return bytes.getLong(NEXT_COPY);
    }

    void setNextCopy(long next) {
        bytes.putLong(NEXT_COPY, next);
    }

    /** The greatest farness that this row or a copy of it has a use for. */
    double limit() {
        return bytes.getDouble(LIMIT);
    }

    void setLimit(double limit) {
        bytes.putDouble(LIMIT, limit);
    }

    int size() {
        return bytes.getInt(SIZE);
    }

    int tokenCount() {
        return bytes.getInt(TOKEN_COUNT);
    }

    int token(int number) {
        return bytes.getInt(HEADER_BYTES + number * tokenBytes);
    }

    float cost(int number) {
        return tokenBytes == Integer.BYTES ? 1 : bytes.getFloat(HEADER_BYTES + number * tokenBytes + Integer.BYTES);
    }

    /** The farness beyond which no row is among this one's nearest. */
    double bound() {
        return bytes.getDouble(rankingStart());
    }

    /** Counts a right row towards the k nearest. */
    void rank(double farness) {
        int first = rankingStart() + Double.BYTES;
        int last = first + (k - 1) * Double.BYTES;
        int at = last;
        for (; at > first && bytes.getDouble(at - Double.BYTES) > farness; at -= Double.BYTES) {
            bytes.putDouble(at, bytes.getDouble(at - Double.BYTES));
        }
        bytes.putDouble(at, Math.min(farness, bytes.getDouble(at)));
        bytes.putDouble(rankingStart(), Math.min(bound(), bytes.getDouble(last)));
    }

    /** Keeps the bound, and lets the rows that gave it be counted again. */
    void forgetRanks() {
        for (int rank = 1; rank <= k; rank++) {
            bytes.putDouble(rankingStart() + rank * Double.BYTES, Double.POSITIVE_INFINITY);
        }
    }

    /** The user's bytes. */
    ByteBuffer row() {
        return view.limit(length()).position(rowStart());
    }

    private int rankingStart() {
        return HEADER_BYTES + tokenCount() * tokenBytes;
    }

    private int rankingBytes() {
        return k == 0 ? 0 : (1 + k) * Double.BYTES;
    }

    private int rowStart() {
        return rankingStart() + rankingBytes();
    }

    private void reserve(int length) {
        if (bytes.capacity() < length) {
            bytes = ByteBuffer.allocate(Math.max(length, length + length / 4));
            view = bytes.duplicate();
        }
    }
}
