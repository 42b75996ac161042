package org.asterixjedi.internal.match;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.ContentHash;
import org.asterixjedi.internal.tree.Tree;

/** Takes rows from one thread, and sends them to the matcher's first step. */
public final class MatchInput {
    /** Rows are numbered from 1 up to this. */
    public static final int LAST_ROW = Integer.MAX_VALUE / 2 - 8;

    /** The keys of the first step lie apart: paths' names, then documents' fingerprints, and from 0 the profiles. */
    static final long NAMES = Long.MIN_VALUE / 4 * 3;

    static final long FINGERPRINTS = Long.MIN_VALUE / 2;

    private final ContentHash hashes = new ContentHash();
    private final ProfileReader reader = new ProfileReader(this::sendName);
    private final Outbox next;

    public MatchInput(Outbox next) {
        this.next = next;
    }

    /**
     * Adds a row, whose number no other of its side has.
     *
     * @param agreed a hash for each path on which rows must agree, or 0 where this one has nothing
     */
    public void add(boolean right, int row, Tree document, long[] agreed) throws IOException {
        int id = 2 * row + (right ? 1 : 0);
        next.send(Workspace.home(id, next), id, reader.read(id, document, agreed));
        long fingerprint = fingerprint(hashes.of(document), right, agreed);
        next.keyed(next.receiverOf((int) fingerprint), fingerprint, Integer.BYTES + 1)
                .putInt(id)
                .put((byte) (reader.isBlank() ? 1 : 0));
    }

    /** Equal for the equal documents of one side. */
    static long fingerprint(long contentHash, boolean right, long[] agreed) {
        long hash = mix(contentHash + (right ? 1 : 0));
        for (long value : agreed) {
            hash = mix(hash + value);
        }
        return FINGERPRINTS + (hash >>> 2);
    }

    private void sendName(int path, String name) throws IOException {
        int hash = Fields.keyOf(0, path);
        next.send(next.receiverOf(hash >> 1 << 1), NAMES + hash, ByteBuffer.wrap(name.getBytes(UTF_8)));
    }
}
