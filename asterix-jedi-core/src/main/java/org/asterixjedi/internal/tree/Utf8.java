package org.asterixjedi.internal.tree;

import java.util.Arrays;

/**
 * UTF-8 that keeps a lone surrogate as the three bytes of its code point. JSON text may hold one, and the JDK's codec
 * would turn it into "?", making different strings equal.
 */
final class Utf8 {
    static final int MAX_BYTES_PER_CHAR = 3;

    private Utf8() {}

    static byte[] encode(String text) {
        byte[] bytes = new byte[text.length() * MAX_BYTES_PER_CHAR];
        return Arrays.copyOf(bytes, encode(text, bytes, 0));
    }

    /** Writes the text from {@code start} on and returns where it ends. */
    static int encode(String text, byte[] out, int start) {
        int at = start;
        int i = 0;
        while (i < text.length()) {
            int codePoint = text.codePointAt(i);
            i += Character.charCount(codePoint);
            if (codePoint < 0x80) {
                out[at++] = (byte) codePoint;
                continue;
            }
            int trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
            out[at++] = (byte) ((0xFF80 >> trailing) | (codePoint >> (6 * trailing)));
            for (int shift = 6 * (trailing - 1); shift >= 0; shift -= 6) {
                out[at++] = (byte) (0x80 | ((codePoint >> shift) & 0x3F));
            }
        }
        return at;
    }

    static String decode(byte[] bytes, int from, int to) {
        StringBuilder text = new StringBuilder(to - from);
        int at = from;
        while (at < to) {
            int lead = bytes[at++] & 0xFF;
            int trailing = lead < 0xC0 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
            int codePoint = trailing == 0 ? lead : lead & (0x3F >> trailing);
            for (; trailing > 0 && at < to; trailing--) {
                codePoint = (codePoint << 6) | (bytes[at++] & 0x3F);
            }
            text.appendCodePoint(Character.isValidCodePoint(codePoint) ? codePoint : 0xFFFD);
        }
        return text.toString();
    }
}
