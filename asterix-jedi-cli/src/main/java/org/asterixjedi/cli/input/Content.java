package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.io.input.ReaderInputStream;

/** One reading of a file, unpacked. Its start can be looked at before it is taken as bytes or as characters. */
final class Content implements Closeable {
    static final int HEAD_BYTES = 1 << 16;

    private final String name;
    private final BufferedInputStream bytes;
    private final byte[] head;
    private final boolean isPacked;
    private final boolean marksEncoding;
    private Charset charset;

    Content(String name, InputStream stored) throws IOException {
        this.name = name;
        BufferedInputStream buffered = new BufferedInputStream(stored);
        bytes = Unpacking.of(name, buffered);
        isPacked = !bytes.equals(buffered);
        head = Unpacking.peek(bytes, HEAD_BYTES);
        charset = StrictDecoder.charsetOf(head);
        marksEncoding = !charset.equals(UTF_8)
                || (head.length > 2 && Arrays.equals(head, 0, 3, "\uFEFF".getBytes(UTF_8), 0, 3));
    }

    boolean isPacked() {
        return isPacked;
    }

    InputStream bytes() {
        return bytes;
    }

    /** Whether its first bytes show which encoding of Unicode it is in. */
    boolean marksEncoding() {
        return marksEncoding;
    }

    void readAs(Charset encoding) {
        charset = encoding;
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
