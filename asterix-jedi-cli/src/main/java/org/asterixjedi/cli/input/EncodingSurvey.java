package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the encoding of a file that has no byte order mark, from its words that are not ASCII. */
final class EncodingSurvey {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** Signs that Western text has beside a word or between two. */
    private static final Pattern SIGNS =
            Pattern.compile("[’´–—…°®™\\xA0]|^[‘“„«»¿¡•©§µ±×]+|[‘“”«»©ºª²]+$|^[£€¥¢½¼¾·]$|€$|£$");
    /**
     * A word keeps to one language's letters, and has a plain one. Other code pages break that: "Dvořák" in
     * windows-1250 reads as "Dvoøák", and "Иван" in windows-1251 as "Èâàí".
     */
    private static final Pattern WORD = Pattern.compile("(?=.*[a-z])("
            + String.join(
                    "|",
                    List.of(
                            "[a-zàâçéèêëîïôûü]+",
                            "[a-zé]*œ[iu][a-zé]*",
                            "[a-zäöüßé]+",
                            "[a-záéíñóúü]+",
                            "([a-záàâãçéêíóôú]|õe)+",
                            "[a-zåæøäöé]+",
                            "[a-z]+[ìòù]"))
            + ")|[àéèå]?");

    /** As in "knowledgeÊof", where a Mac has written a space. */
    private static final Pattern MIXED_CASE = Pattern.compile("[a-z][À-ÖØ-Þ]|[à-öø-ÿ][A-Z]");

    private static final int WESTERN_WORDS_FOR_AN_ODD_ONE = 20;
    private static final int LONGEST_WORD = 200;
    private static final long LONGEST_LINE = 4L * RowReader.MAX_ROW_CHARACTERS;
    private static final byte ESCAPE = 0x1B;

    /** The encoding to read a file in, and what the user should know of that. */
    record Verdict(Charset charset, @Nullable String warning) {}

    private final @Nullable Charset named;
    private long utf8Words;
    private long otherWords;
    private long westernWords;
    private long oddWords;
    private String example = "";
    /** ISO-2022 and UTF-16 can do without bytes above 127, but not without these. */
    private boolean hasEscapeOrZero;

    private EncodingSurvey(@Nullable Charset named) {
        this.named = named;
    }

    /** Valid UTF-8 is read as that. Other text is in the named encoding, or else in windows-1252 if plainly Western. */
    static Verdict of(InputStream bytes, @Nullable Charset named) throws IOException {
        EncodingSurvey survey = new EncodingSurvey(named);
        survey.read(bytes);
        return named == null ? survey.guess() : survey.choose(named);
    }

    private Verdict guess() {
        if (utf8Words > 0 || westernWords == 0 || westernWords < WESTERN_WORDS_FOR_AN_ODD_ONE * oddWords) {
            return new Verdict(UTF_8, null);
        }
        return new Verdict(
                WESTERN,
                "not in UTF-8, is read as windows-1252, which gives \"" + example
                        + "\"; --encoding names its encoding");
    }

    private Verdict choose(Charset charset) {
        if (otherWords == 0 && (utf8Words > 0 || !hasEscapeOrZero)) {
            return new Verdict(UTF_8, null);
        }
        // A few words of any encoding are valid UTF-8 by chance.
        boolean mixed = 3 * utf8Words > otherWords && !charset.equals(UTF_8);
        return new Verdict(
                charset, mixed ? "read as " + charset + ", is partly in UTF-8, and that part comes out garbled" : null);
    }

    private void read(InputStream bytes) throws IOException {
        byte[] buffer = new byte[Content.HEAD_BYTES];
        byte[] word = new byte[LONGEST_WORD + Integer.BYTES];
        int length = 0;
        boolean ascii = true;
        long lineBytes = 0;
        for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
            for (int at = 0; at < count; at++) {
                byte next = buffer[at];
                boolean inWord = next < 0 || Character.isLetter(next);
                // A long word is cut between two characters of UTF-8.
                if (!inWord || length == word.length || (length >= LONGEST_WORD && (next & 0xC0) != 0x80)) {
                    if (!ascii) {
                        count(word, length);
                    }
                    length = 0;
                    ascii = true;
                }
                if (inWord) {
                    word[length++] = next;
                    ascii &= next >= 0;
                }
                hasEscapeOrZero |= next == 0 || next == ESCAPE;
                lineBytes = next == '\n' || next == '\r' ? 0 : lineBytes + 1;
            }
            // A line past the limit is an error in any encoding, and may have no end.
            if ((named == null && utf8Words > 0) || lineBytes > LONGEST_LINE) {
                return;
            }
        }
        if (!ascii) {
            count(word, length);
        }
    }

    private void count(byte[] bytes, int length) {
        if (Utf8.isWellFormed(bytes, 0, length)) {
            utf8Words++;
            return;
        }
        otherWords++;
        if (named != null) {
            return;
        }
        String word = new String(bytes, 0, length, WESTERN);
        if (MIXED_CASE.matcher(word).find()
                || !SIGNS.splitAsStream(word.toLowerCase(Locale.ROOT)).allMatch(WORD.asMatchPredicate())) {
            oddWords++;
        } else if ((length > 1 || !Character.isLetter(word.charAt(0))) && westernWords++ == 0) {
            // A letter alone could be of any alphabet.
            example = word;
        }
    }
}
