package org.asterixjedi.internal.text;

import java.util.Arrays;

/**
 * UTF-8 that keeps a lone surrogate as the three bytes of its code point. JSON text may hold one, and the JDK's codec
 * would turn it into "?", making different strings equal.
 */
public final class Utf8 {
    public static final int MAX_BYTES_PER_CHAR = 3;

    private Utf8() {}

    public static byte[] encode(String text) {
        byte[] bytes = new byte[text.length() * MAX_BYTES_PER_CHAR];
        return Arrays.copyOf(bytes, encode(text, bytes, 0));
    }

    /** Writes the text from {@code start} on and returns where it ends. */
    public static int encode(String text, byte[] out, int start) {
        int at = start;
        int i = 0;
        while (i < text.length()) {
            int codePoint = text.codePointAt(i);
            i += Character.charCount(codePoint);
            at = encode(codePoint, out, at);
        }
        return at;
    }

    static int encode(int codePoint, byte[] out, int start) {
        int at = start;
        if (codePoint < 0x80) {
            out[at++] = (byte) codePoint;
            return at;
        }
        int trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        out[at++] = (byte) ((0xFF80 >> trailing) | (codePoint >> (6 * trailing)));
        for (int shift = 6 * (trailing - 1); shift >= 0; shift -= 6) {
            out[at++] = (byte) (0x80 | ((codePoint >> shift) & 0x3F));
        }
        return at;
    }

    public static String decode(byte[] bytes, int from, int to) {
        StringBuilder text = new StringBuilder(to - from);
        for (int at = from; at < to; at += length(bytes[at])) {
            text.appendCodePoint(codePointAt(bytes, at, to));
        }
        return text.toString();
    }

    /** The bytes of the character that starts with this one. */
    static int length(byte first) {
        int lead = first & 0xFF;
        return lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    }

    static int codePointAt(byte[] bytes, int start, int to) {
        int length = length(bytes[start]);
        int codePoint = bytes[start] & (length == 1 ? 0xFF : 0x7F >> length);
        for (int at = start + 1; at < Math.min(to, start + length); at++) {
            codePoint = (codePoint << 6) | (bytes[at] & 0x3F);
        }
        return Character.isValidCodePoint(codePoint) ? codePoint : 0xFFFD;
    }
}
