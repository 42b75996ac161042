package org.asterixjedi.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * What a character is in Unicode 13. The JDK's own answers follow its version of Unicode, so these come from a table.
 */
public enum CharacterKind {
    /** Not in Unicode 13, a surrogate, or for private use. */
    UNKNOWN,
    SPACE,
    /** Also symbols and controls. */
    PUNCTUATION,
    LETTER,
    /** A letter of Chinese, Japanese, Korean, Thai, Lao, Khmer or Burmese, where spaces do not set off each word. */
    UNSPACED_LETTER,
    DIGIT,
    /** A combining mark that writers often leave out, such as an acute or an Arabic vowel sign. */
    ACCENT,
    /** Any other combining mark, such as a Thai or Hindi vowel. */
    MARK;

    private static final CharacterKind[] KINDS = values();

    public static CharacterKind of(int codePoint) {
        if (codePoint >= 0x80) {
            return KINDS[Table.ORDINALS[codePoint]];
        }
        if ((codePoint | 0x20) >= 'a' && (codePoint | 0x20) <= 'z') {
            return LETTER;
        }
        if (codePoint >= '0' && codePoint <= '9') {
            return DIGIT;
        }
        return codePoint == ' ' || (codePoint >= '\t' && codePoint <= '\r') ? SPACE : PUNCTUATION;
    }

    /** Loaded for the first character beyond ASCII. Each entry is a kind's ordinal, a colon, and where its range ends. */
    private static final class Table {
        static final byte[] ORDINALS = new byte[Character.MAX_CODE_POINT + 1];

        static {
            try (InputStream table =
                    Objects.requireNonNull(CharacterKind.class.getResourceAsStream("unicode-13.txt"))) {
                int start = 0;
                for (String entry : new String(table.readAllBytes(), StandardCharsets.US_ASCII).split("\\s+", 0)) {
                    int end = Integer.parseInt(entry.substring(2), 16) + 1;
                    Arrays.fill(ORDINALS, start, end, (byte) (entry.charAt(0) - '0'));
                    start = end;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
