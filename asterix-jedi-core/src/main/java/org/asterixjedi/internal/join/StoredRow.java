package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.spill.PagedFile;

/**
 * A row with what a join knows about it, in a reused buffer, as it is stored and sent: a header, the document's tokens,
 * the user's bytes, and its k nearest so far if it looks for those.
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
    /** This row and all its copies. */
    static final int ALL_MATCHED = 32;
    /** It has its document's tokens, as a copy or a row that an index has found does not. */
    static final int TOKENIZED = 64;

    static final long NO_COPY = -1;
    /** In the place of a ranked row. */
    static final long NO_ROW = -1;

    private static final int LENGTH = 0;
    private static final int FLAGS = 4;
    private static final int NEXT_COPY = 5;
    private static final int LIMIT = 13;
    private static final int SIZE = 21;
    private static final int TOKEN_COUNT = 25;
    private static final int TOKEN_BYTES = 29;
    private static final int HEADER_BYTES = 30;
    private static final int RANK_BYTES = Double.BYTES + Long.BYTES;

    private final int k;
    private ByteBuffer bytes = ByteBuffer.allocate(256);
    private ByteBuffer view = bytes.duplicate();
    private long position;

    StoredRow(JoinSpec spec) {
        k = spec.k();
    }

    StoredRow fill(int flags, double limit, Tokens tokens, ByteBuffer row) {
        boolean tokenized = (flags & COPY) == 0 && tokens.size() > 0;
        int count = tokenized ? tokens.count() : 0;
        int tokenBytes = Integer.BYTES + (tokens.isDetailed() ? Long.BYTES : 0);
        int length = Math.toIntExact(HEADER_BYTES + (long) count * tokenBytes + row.remaining() + rankingBytes(flags));
        reserve(length);
        bytes.clear().putInt(length).put((byte) (flags | (tokenized ? TOKENIZED : 0)));
        bytes.putLong(NO_COPY).putDouble(limit).putInt(tokens.size());
        bytes.putInt(count).put((byte) tokenBytes);
        for (int i = 0; i < count; i++) {
            bytes.putInt(tokens.value(i));
            if (tokens.isDetailed()) {
                bytes.putLong(tokens.detail(i));
            }
        }
        bytes.put(bytes.position(), row, row.position(), row.remaining());
        if (rankingBytes(flags) > 0) {
            clearRanking(limit);
        }
        return this;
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
        file.write(position, bytes.array(), 0, HEADER_BYTES);
        file.write(position + rowEnd(), bytes.array(), rowEnd(), length() - rowEnd());
    }

    /** Writes it as a right row, which has no ranking. */
    void writeTo(ByteBuffer message) {
        writeUpTo(rowEnd(), message);
    }

    /** The same, without the user's bytes. */
    void writeTokensTo(ByteBuffer message) {
        writeUpTo(rowStart(), message);
    }

    private void writeUpTo(int end, ByteBuffer message) {
        message.putInt(end).put((byte) (bytes.get(FLAGS) & ~SEEKS)).put(bytes.array(), NEXT_COPY, end - NEXT_COPY);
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

    /** The greatest rank key that this row or a copy of it has a use for. */
    double limit() {
        return bytes.getDouble(LIMIT);
    }

    /** The row, if any, that another at just the {@link #limit} has to beat in the order of ties to be of use. */
    long rowAtLimit() {
        return bytes.getLong(rowEnd() + k * RANK_BYTES);
    }

    void setLimit(double limit, long rowAtLimit) {
        bytes.putDouble(LIMIT, limit).putLong(rowEnd() + k * RANK_BYTES, rowAtLimit);
    }

    int size() {
        return bytes.getInt(SIZE);
    }

    int tokenCount() {
        return bytes.getInt(TOKEN_COUNT);
    }

    int token(int number) {
        return bytes.getInt(HEADER_BYTES + number * bytes.get(TOKEN_BYTES));
    }

    long detail(int number) {
        return bytes.getLong(HEADER_BYTES + number * bytes.get(TOKEN_BYTES) + Integer.BYTES);
    }

    /** The rank key at a rank from 0. A rank that has no row yet holds the limit. */
    double rankKeyAt(int rank) {
        return bytes.getDouble(rowEnd() + rank * RANK_BYTES);
    }

    /** Where {@link Ranking} keeps the row at a rank. */
    long rowAt(int rank) {
        return bytes.getLong(rowEnd() + rank * RANK_BYTES + Double.BYTES);
    }

    /** Puts a row at a rank, and drops the last. */
    void insert(int rank, double rankKey, long row) {
        int at = rowEnd() + rank * RANK_BYTES;
        System.arraycopy(bytes.array(), at, bytes.array(), at + RANK_BYTES, (k - 1 - rank) * RANK_BYTES);
        bytes.putDouble(at, rankKey).putLong(at + Double.BYTES, row);
    }

    void clearRanking(double limit) {
        for (int at = rowEnd(), rank = 0; rank < k; rank++, at += RANK_BYTES) {
            bytes.putDouble(at, limit).putLong(at + Double.BYTES, NO_ROW);
        }
        setLimit(limit(), NO_ROW);
    }

    /** The user's bytes. */
    ByteBuffer row() {
        return view.limit(rowEnd()).position(rowStart());
    }

    private int rowStart() {
        return HEADER_BYTES + tokenCount() * bytes.get(TOKEN_BYTES);
    }

    private int rowEnd() {
        return length() - rankingBytes(bytes.get(FLAGS));
    }

    private int rankingBytes(int flags) {
        return k == 0 || (flags & SEEKS) == 0 ? 0 : k * RANK_BYTES + Long.BYTES;
    }

    private void reserve(int length) {
        if (bytes.capacity() < length) {
            bytes = ByteBuffer.allocate(Math.max(length, length + length / 4));
            view = bytes.duplicate();
        }
    }
}
