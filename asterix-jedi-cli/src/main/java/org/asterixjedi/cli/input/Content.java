package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** One reading of a file, unpacked. Its start can be looked at before it is taken as bytes or as characters. */
final class Content implements Closeable {
    static final int HEAD_BYTES = 1 << 16;

    private static final int MAGIC_BYTES = 6;
    /** Allows the largest window of {@code zstd --long}. */
    private static final int ZSTD_WINDOW_BITS = 31;

    private final String name;
    private final BufferedInputStream bytes;
    private final byte[] head;
    private final Charset charset;

    Content(String name, InputStream stored, @Nullable Charset encoding) throws IOException {
        this.name = name;
        bytes = unpacked(new BufferedInputStream(stored));
        head = peek(bytes, HEAD_BYTES);
        Charset found = StrictDecoder.charsetOf(head);
        // What a file marks is surer than a flag that is given for several files.
        boolean marked =
                !found.equals(UTF_8) || (head.length > 2 && Arrays.equals(head, 0, 3, "\uFEFF".getBytes(UTF_8), 0, 3));
        charset = encoding == null || marked ? found : encoding;
    }

    private static BufferedInputStream unpacked(BufferedInputStream stored) throws IOException {
        String magic = HexFormat.of().formatHex(peek(stored, MAGIC_BYTES));
        if (magic.startsWith("1f8b")) {
            return new BufferedInputStream(new GzipCompressorInputStream(stored, true));
        }
        if (magic.startsWith("28b52ffd") || magic.startsWith("502a4d18")) {
            return new BufferedInputStream(zstd(stored));
        }
        if (magic.equals("fd377a585a00")) {
            return new BufferedInputStream(new XZInputStream(stored));
        }
        if (magic.startsWith("425a683") && (magic.endsWith("3141") || magic.endsWith("1772"))) {
            return new BufferedInputStream(new BZip2CompressorInputStream(stored, true));
        }
        return stored;
    }

    private static InputStream zstd(InputStream stored) throws IOException {
        try {
            return new ZstdInputStreamNoFinalizer(stored).setLongMax(ZSTD_WINDOW_BITS);
        } catch (LinkageError e) {
            throw new IOException(
                    "the zstd library cannot run from the temporary folder; set TMPDIR, or pipe the file through zstdcat",
                    e);
        }
    }

    private static byte[] peek(BufferedInputStream stream, int count) throws IOException {
        stream.mark(count);
        byte[] start = stream.readNBytes(count);
        stream.reset();
        return start;
    }

    /** The first bytes, one character for each. */
    String magic() {
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    /** The start of the text, with no byte order mark, and with "\n" for each line end. */
    String head() {
        return new String(head, charset)
                .replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Whether {@link #head} is all of the text. */
    boolean isShort() {
        return head.length < HEAD_BYTES;
    }

    Reader characters() {
        return new StrictDecoder(name, bytes, charset);
    }

    /** A file in UTF-8 comes as it is, so the caller must check its bytes. */
    InputStream utf8() {
        return charset.equals(UTF_8) ? bytes : new ReaderInputStream(characters(), UTF_8, HEAD_BYTES);
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
