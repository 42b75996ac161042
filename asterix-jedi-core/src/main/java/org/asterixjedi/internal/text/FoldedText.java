package org.asterixjedi.internal.text;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Text without its case, accents, Unicode form and spare white space, in a reused buffer: {@code " Café  ÖST"} becomes
 * {@code "cafe ost"}.
 *
 * <p>The JDK is asked only about characters of Unicode 13, whose normal forms and case pairs Unicode promises never to
 * change. Any other character stays as it is.
 */
public final class FoldedText {
    /** Unicode takes these for letters of their own, and readers for letters with an accent. */
    private static final String STROKED = "øłđħŧ";

    private static final String UNSTROKED = "oldht";

    /** No later character of Unicode 13 has a case or a decomposition. */
    private static final int LAST_FOLDABLE = 0x2FFFF;

    private int[] codePoints = new int[64];
    private int length;
    private boolean mayCompose;

    public static String of(String text) {
        byte[] utf8 = Utf8.encode(text);
        FoldedText folded = new FoldedText();
        folded.fold(utf8, 0, utf8.length);
        return folded.toString();
    }

    /** Replaces the content by the folded form of UTF-8 text. */
    public void fold(byte[] utf8, int from, int to) {
        length = 0;
        mayCompose = false;
        int at = from;
        while (at < to) {
            int lead = utf8[at];
            if (lead >= 0) {
                append(lead >= 'A' && lead <= 'Z' ? lead | 0x20 : lead);
                at++;
            } else {
                appendFolded(Utf8.codePointAt(utf8, at, to));
                at += Utf8.length(utf8[at]);
            }
        }
        if (length > 0 && codePoints[length - 1] == ' ') {
            length--;
        }
        if (mayCompose) {
            compose();
        }
    }

    public int length() {
        return length;
    }

    public int codePointAt(int position) {
        return codePoints[position];
    }

    /** Writes the text as UTF-8, in at most four bytes a character, and returns where it ends. */
    public int encode(byte[] out, int start) {
        int at = start;
        for (int i = 0; i < length; i++) {
            at = Utf8.encode(codePoints[i], out, at);
        }
        return at;
    }

    @Override
    public String toString() {
        return new String(codePoints, 0, length);
    }

    private void appendFolded(int codePoint) {
        CharacterKind kind = CharacterKind.of(codePoint);
        if (kind == CharacterKind.ACCENT) {
            return;
        }
        if (kind == CharacterKind.UNKNOWN || codePoint > LAST_FOLDABLE) {
            append(codePoint);
            return;
        }
        String folded = Folds.of(codePoint);
        for (int i = 0; i < folded.length(); i = folded.offsetByCodePoints(i, 1)) {
            int next = folded.codePointAt(i);
            boolean isHangulJamo = next >= 0x1100 && next <= 0x11FF;
            mayCompose |= isHangulJamo || CharacterKind.of(next) == CharacterKind.MARK;
            append(next);
        }
    }

    private void append(int codePoint) {
        boolean isSpace = (codePoint <= ' ' || codePoint >= 0x80) && CharacterKind.of(codePoint) == CharacterKind.SPACE;
        if (isSpace && (length == 0 || codePoints[length - 1] == ' ')) {
            return;
        }
        if (length == codePoints.length) {
            codePoints = Arrays.copyOf(codePoints, length + length / 2);
        }
        codePoints[length++] = isSpace ? ' ' : codePoint;
    }

    /** Joins marks to their letters, in each stretch of known characters. */
    private void compose() {
        int[] parts = Arrays.copyOf(codePoints, length);
        length = 0;
        int start = 0;
        for (int end = 0; end <= parts.length; end++) {
            if (end == parts.length || CharacterKind.of(parts[end]) == CharacterKind.UNKNOWN) {
                Normalizer.normalize(new String(parts, start, end - start), Normalizer.Form.NFC)
                        .codePoints()
                        .forEach(this::append);
                if (end < parts.length) {
                    append(parts[end]);
                }
                start = end + 1;
            }
        }
    }

    /** The folded form of each character met so far. Threads that race here write equal, immutable values. */
    private static final class Folds {
        private static final @Nullable String[] KNOWN = new String[LAST_FOLDABLE + 1];

        static String of(int codePoint) {
            String folded = KNOWN[codePoint];
            if (folded == null) {
                // Twice, as a fold may give what folds further: ẞ, ß, ss.
                folded = Normalizer.normalize(once(once(Character.toString(codePoint))), Normalizer.Form.NFC);
                KNOWN[codePoint] = folded;
            }
            return folded;
        }

        private static String once(String text) {
            StringBuilder folded = new StringBuilder();
            Normalizer.normalize(text, Normalizer.Form.NFKD)
                    .codePoints()
                    .filter(part -> CharacterKind.of(part) != CharacterKind.ACCENT)
                    .flatMap(part ->
                            Character.toString(part).toUpperCase(Locale.ROOT).codePoints())
                    .map(Character::toLowerCase)
                    .map(part -> STROKED.indexOf(part) < 0 ? part : UNSTROKED.charAt(STROKED.indexOf(part)))
                    .forEach(folded::appendCodePoint);
            return folded.toString();
        }
    }
}
