package org.asterixjedi.internal.text;

import java.util.Set;
import java.util.regex.Pattern;

/** What this JDK says of each character. On one with Unicode 13, that is {@code unicode-13.txt}. */
final class UnicodeTable {
    private static final Set<Character.UnicodeScript> UNSPACED = Set.of(
            Character.UnicodeScript.HAN,
            Character.UnicodeScript.HIRAGANA,
            Character.UnicodeScript.KATAKANA,
            Character.UnicodeScript.HANGUL,
            Character.UnicodeScript.THAI,
            Character.UnicodeScript.LAO,
            Character.UnicodeScript.KHMER,
            Character.UnicodeScript.MYANMAR);

    /** The marks of Latin, Greek, Cyrillic, Hebrew and Arabic, and variation selectors. U+0338 turns = into ≠. */
    private static final Pattern ACCENT = Pattern.compile("[\\x{300}-\\x{337}\\x{339}-\\x{6FF}\\x{1AB0}-\\x{1AFF}"
            + "\\x{1DC0}-\\x{1DFF}\\x{FB1E}\\x{FE00}-\\x{FE2F}\\x{E0100}-\\x{E01EF}]");

    private UnicodeTable() {}

    static CharacterKind kindOf(int c) {
        return switch (Character.getType(c)) {
            case Character.UNASSIGNED, Character.SURROGATE, Character.PRIVATE_USE -> CharacterKind.UNKNOWN;
            case Character.SPACE_SEPARATOR, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                CharacterKind.SPACE;
            case Character.CONTROL ->
                (c >= '\t' && c <= '\r') || c == 0x85 ? CharacterKind.SPACE : CharacterKind.PUNCTUATION;
            case Character.DECIMAL_DIGIT_NUMBER, Character.OTHER_NUMBER -> CharacterKind.DIGIT;
            case Character.NON_SPACING_MARK, Character.COMBINING_SPACING_MARK, Character.ENCLOSING_MARK ->
                ACCENT.matcher(Character.toString(c)).matches() ? CharacterKind.ACCENT : CharacterKind.MARK;
            default -> {
                if (!Character.isLetter(c) && Character.getType(c) != Character.LETTER_NUMBER) {
                    yield CharacterKind.PUNCTUATION;
                }
                yield c == 'ー' || UNSPACED.contains(Character.UnicodeScript.of(c))
                        ? CharacterKind.UNSPACED_LETTER
                        : CharacterKind.LETTER;
            }
        };
    }
}
