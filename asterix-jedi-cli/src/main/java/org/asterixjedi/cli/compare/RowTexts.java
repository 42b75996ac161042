package org.asterixjedi.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.asterixjedi.cli.support.Spool;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.internal.spill.RowBytes;
import org.asterixjedi.internal.spill.Scratch;
import org.jspecify.annotations.Nullable;

/** A text for some of the rows, which may go to a temporary file. Threads may share it. */
public final class RowTexts implements AutoCloseable {
    private final RowBytes texts = new RowBytes(Scratch::inTemporaryFolder, Spool.MEMORY_BYTES);

    public void put(int row, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        TemporaryFolder.use(() -> texts.put(row, bytes, bytes.length));
    }

    public @Nullable String get(int row) {
        try {
            byte[] bytes = texts.get(row);
            return bytes == null ? null : new String(bytes, UTF_8);
        } catch (IOException e) {
            throw TemporaryFolder.failure(e);
        }
    }

    @Override
    public void close() {
        TemporaryFolder.use(texts::close);
    }
}
