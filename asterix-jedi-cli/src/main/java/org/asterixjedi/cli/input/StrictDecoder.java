package org.asterixjedi.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.asterixjedi.cli.support.UserError;

/**
 * Decodes text, and stops at bytes that its encoding does not have, naming their line. The JDK's readers
 * either replace such bytes or cannot say where they were.
 */
final class StrictDecoder extends Reader {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    /** Starts each document of an RFC 7464 sequence, as from {@code jq --seq}. */
    private static final char RECORD_SEPARATOR = 0x1E;

    private static final int BUFFER_SIZE = 1 << 16;

    private final String name;
    private final InputStream source;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
    private boolean sourceEnded;
    private long line = 1;
    private char previous = '\n';

    StrictDecoder(String name, InputStream source, Charset charset) {
        this.name = name;
        this.source = source;
        decoder = charset.newDecoder();
    }

    /** Goes by the byte order mark, or else by the zero bytes of the first character, which is ASCII. */
    static Charset charsetOf(byte[] head) {
        String magic = HexFormat.of().formatHex(head, 0, Math.min(head.length, Integer.BYTES));
        if (magic.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        if (magic.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (magic.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return magic.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!chars.hasRemaining() && !decodeMore()) {
                return -1;
            }
            while (count < length && chars.hasRemaining()) {
                char next = chars.get();
                // Files that were joined end to end have a mark at the start of a later line too.
                if ((next == BYTE_ORDER_MARK || next == RECORD_SEPARATOR) && previous == '\n') {
                    continue;
                }
                if (next == '\r' || (next == '\n' && previous != '\r')) {
                    line++;
                }
                previous = next;
                target[offset + count++] = next;
            }
        }
        return count;
    }

    /** Bad bytes are reported only once all before them has been read, so that the line is theirs. */
    private boolean decodeMore() throws IOException {
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, sourceEnded);
        while (chars.position() == 0 && result.isUnderflow() && !sourceEnded) {
            bytes.compact();
            int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
            sourceEnded = count < 0;
            bytes.position(bytes.position() + Math.max(count, 0)).flip();
            result = decoder.decode(bytes, chars, sourceEnded);
        }
        chars.flip();
        if (!chars.hasRemaining() && result.isError()) {
            throw new UserError(name + ", line " + line + ": " + invalid(bytes.get(), decoder.charset()) + "; "
                    + cure(decoder.charset()));
        }
        return chars.hasRemaining();
    }

    static String invalid(byte first, Charset charset) {
        return "the byte 0x" + HexFormat.of().withUpperCase().toHexDigits(first) + " is not valid " + charset + " here";
    }

    static String cure(Charset tried) {
        return "name the file's encoding, as with --encoding "
                + (tried.name().equals("windows-1252") ? "ISO-8859-1" : "windows-1252");
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
