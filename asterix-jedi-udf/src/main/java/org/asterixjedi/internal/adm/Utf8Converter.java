package org.asterixjedi.internal.adm;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.hyracks.util.string.UTF8StringUtil;
import org.apache.hyracks.util.string.UTF8StringWriter;

/**
 * Gives an ADM string as standard UTF-8. ADM uses Java's modified UTF-8, which has two bytes for U+0000 and a
 * surrogate pair of six bytes for a code point past U+FFFF. A lone surrogate keeps its three bytes, so that different
 * strings stay different.
 */
final class Utf8Converter {
    private static final byte NUL_LEAD = (byte) 0xC0;
    private static final byte SURROGATE_LEAD = (byte) 0xED;
    private static final int PAIR_LENGTH = 6;

    private byte[] buffer = new byte[0];

    /** The last string read, in place where the two encodings agree on it. */
    byte[] bytes = buffer;

    int offset;
    int length;

    static byte[] encode(String text) {
        ByteArrayOutputStream adm = new ByteArrayOutputStream();
        try {
            new UTF8StringWriter().writeUTF8(text, new DataOutputStream(adm));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Utf8Converter converter = new Utf8Converter();
        converter.read(adm.toByteArray(), 0);
        return Arrays.copyOfRange(converter.bytes, converter.offset, converter.offset + converter.length);
    }

    /** Reads the untagged string at a position, and returns the position after it. */
    int read(byte[] source, int position) {
        int size = source[position];
        int start = position + 1;
        if (size < 0) {
            size = UTF8StringUtil.getUTFLength(source, position);
            start = position + UTF8StringUtil.getNumBytesToStoreLength(size);
        }
        int end = start + size;
        for (int i = start; i < end; i++) {
            if (source[i] < 0 && (source[i] == NUL_LEAD || source[i] == SURROGATE_LEAD)) {
                convert(source, start, end);
                return end;
            }
        }
        bytes = source;
        offset = start;
        length = size;
        return end;
    }

    private void convert(byte[] source, int start, int end) {
        if (buffer.length < end - start) {
            buffer = new byte[Math.max(end - start, 2 * buffer.length)];
        }
        int written = 0;
        int i = start;
        while (i < end) {
            if (source[i] == NUL_LEAD) {
                buffer[written++] = 0;
                i += 2;
            } else if (end - i >= PAIR_LENGTH && isSurrogate(source, i, 0xA0) && isSurrogate(source, i + 3, 0xB0)) {
                int codePoint =
                        Character.toCodePoint(UTF8StringUtil.charAt(source, i), UTF8StringUtil.charAt(source, i + 3));
                buffer[written++] = (byte) (0xF0 | (codePoint >> 18));
                buffer[written++] = (byte) (0x80 | ((codePoint >> 12) & 0x3F));
                buffer[written++] = (byte) (0x80 | ((codePoint >> 6) & 0x3F));
                buffer[written++] = (byte) (0x80 | (codePoint & 0x3F));
                i += PAIR_LENGTH;
            } else {
                buffer[written++] = source[i++];
            }
        }
        bytes = buffer;
        offset = 0;
        length = written;
    }

    /** The second byte of a high surrogate starts with 0xA, and that of a low one with 0xB. */
    private static boolean isSurrogate(byte[] source, int position, int half) {
        return source[position] == SURROGATE_LEAD && (source[position + 1] & 0xF0) == half;
    }
}
