package org.asterixjedi.cli.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.SingleXZInputStream;

/** Unpacks a file that starts as a compressed one. One that is cut short is an error. */
final class Unpacking {
    private static final int MAGIC_BYTES = 6;
    private static final String GZIP = "1f8b";
    private static final String ZSTD = "28b52ffd";
    private static final String XZ = "fd377a585a00";
    private static final String BZIP2 = "425a683";
    /** Allows the largest window of {@code zstd --long}. */
    private static final int ZSTD_WINDOW_BITS = 31;

    private Unpacking() {}

    static BufferedInputStream of(String name, BufferedInputStream stored) throws IOException {
        String magic = HexFormat.of().formatHex(peek(stored, MAGIC_BYTES));
        if (magic.startsWith(GZIP)) {
            return new BufferedInputStream(new Members(stored, GzipCompressorInputStream::new));
        }
        if (magic.startsWith(ZSTD) || (magic.startsWith("5") && magic.startsWith("2a4d18", 2))) {
            return new BufferedInputStream(zstd(stored));
        }
        if (magic.equals(XZ)) {
            return new BufferedInputStream(new Members(stored, SingleXZInputStream::new));
        }
        if (magic.startsWith(BZIP2) && (magic.endsWith("3141") || magic.endsWith("1772") || isPacked(name))) {
            return new BufferedInputStream(new Members(stored, BZip2CompressorInputStream::new));
        }
        if (Stream.of(GZIP, ZSTD, XZ, BZIP2).anyMatch(whole -> whole.startsWith(magic)) && isPacked(name)) {
            throw new EOFException();
        }
        return stored;
    }

    private static boolean isPacked(String name) {
        return name.matches("(?is).*\\.(gz|zstd?|xz|bz2)");
    }

    static byte[] peek(BufferedInputStream stream, int count) throws IOException {
        stream.mark(count);
        byte[] start = stream.readNBytes(count);
        stream.reset();
        return start;
    }

    private static InputStream zstd(InputStream stored) throws IOException {
        // zstd-jni takes a file for whole if any frame ended in its last read. So that read gets the last byte alone.
        InputStream lastByteAlone = new PushbackInputStream(stored) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                if (count > 1) {
                    unread(target[offset + --count]);
                }
                return count;
            }
        };
        try {
            return new ZstdInputStreamNoFinalizer(lastByteAlone).setLongMax(ZSTD_WINDOW_BITS);
        } catch (LinkageError e) {
            throw new IOException(
                    "the zstd library cannot run from the temporary folder; set TMPDIR, or pipe the file through zstdcat",
                    e);
        }
    }

    /** Starts on one compressed stream, and reads no byte past its end. */
    private interface Decoder {
        InputStream open(InputStream stored) throws IOException;
    }

    /** Compressed streams end to end. Zeros may follow each, as tapes and some uploads leave them. */
    private static final class Members extends InputStream {
        private final BufferedInputStream stored;
        private final Decoder decoder;
        private InputStream member = InputStream.nullInputStream();

        Members(BufferedInputStream stored, Decoder decoder) {
            this.stored = stored;
            this.decoder = decoder;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            try {
                int count = member.read(target, offset, length);
                while (count < 0 && skipZeros()) {
                    member = decoder.open(stored);
                    count = member.read(target, offset, length);
                }
                return count;
            } catch (OutOfMemoryError e) {
                // The dictionary of xz is one array, of up to 2 GB.
                throw new IOException(
                        "it takes more memory to unpack than Java has; give it more, as with JEDI_JAVA_OPTS=-Xmx8g", e);
            }
        }

        /** Returns whether anything follows them. */
        private boolean skipZeros() throws IOException {
            int next;
            do {
                stored.mark(1);
                next = stored.read();
            } while (next == 0);
            stored.reset();
            return next > 0;
        }

        @Override
        public void close() throws IOException {
            try (stored) {
                member.close();
            }
        }
    }
}
