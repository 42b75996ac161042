package org.asterixjedi.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextTest {
    private final FoldedText buffer = new FoldedText();

    @Test
    void foldingDropsCaseAccentsFormAndSpareSpace() {
        assertThat(fold(" \tCafé\u00a0\n ÖST ")).isEqualTo("cafe ost");
        assertThat(fold("Cafe\u0301 STRAẞE Straße ﬁn Ａ１")).isEqualTo("cafe strasse strasse fin a1");
        assertThat(fold("ΟΔΌΣ οδός İı Łódź")).isEqualTo("οδοσ οδοσ ii lodz");
        assertThat(fold("ｶﾞ カ\u3099 \u1112\u1161\u11ab")).isEqualTo("ガ ガ 한");
    }

    @Test
    void foldingKeepsWhatChangesTheMeaning() {
        for (String text : List.of("が か", "น้ํา", "किताब", "a≠b", "a-b", "\ud800", "😀")) {
            assertThat(fold(text)).isEqualTo(text);
        }
    }

    @Test
    void charactersAfterUnicode13StayAsTheyAre() {
        // A capital of Vithkuqi, a modifier letter with a decomposition, and a combining accent.
        String later = new String(new int[] {0x10570, 0x10781, 0x1AC1}, 0, 3);
        assertThat(fold(later)).isEqualTo(later);
    }

    /** Stored indexes depend on this number. It must hold on every JDK. */
    @Test
    void everyCharacterFoldsAsItAlwaysHas() {
        long checksum = 0;
        for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
            String folded = fold("a" + Character.toString(c) + "\u0e48");
            checksum = 31 * (31 * checksum + folded.hashCode())
                    + CharacterKind.of(c).ordinal();
        }
        assertThat(checksum).isEqualTo(-302732970519779733L);
    }

    @Test
    void allFormsOfATextFoldAlike() {
        int[] alphabet = "aé\u0301\u0323\u0345ẞ=\u0338カ\u3099ｶﾞก\u0e38\u0e48ำक\u093c\u094d한\u1112\u1161\u11ab ´"
                .codePoints()
                .toArray();
        Random random = new Random(1);
        for (int round = 0; round < 5_000; round++) {
            String text = new String(
                    random.ints(6, 0, alphabet.length).map(i -> alphabet[i]).toArray(), 0, 6);
            String folded = fold(text);
            assertThat(fold(folded)).isEqualTo(folded);
            for (Normalizer.Form form : Normalizer.Form.values()) {
                assertThat(fold(Normalizer.normalize(text, form))).as(text).isEqualTo(folded);
            }
        }
    }

    /** Unicode 13 has 143,859 characters, and 65 controls. */
    @Test
    void theTableIsUnicode13() {
        assertThat(IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                        .filter(c -> CharacterKind.of(c) != CharacterKind.UNKNOWN)
                        .count())
                .isEqualTo(143_859 + 65);
        assertThat(IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                        .filter(c -> CharacterKind.of(c) != CharacterKind.UNKNOWN
                                && CharacterKind.of(c) != UnicodeTable.kindOf(c)))
                .as("the characters that a later Unicode has put into another category")
                .containsExactly(0x16FE3);
    }

    @Test
    void aDoubleHasTheDigitsThatItWasWrittenWith() {
        Random random = new Random(2);
        for (int round = 0; round < 20_000; round++) {
            BigDecimal written = BigDecimal.valueOf(
                    random.nextLong() % (long) Math.pow(10, 1 + random.nextInt(15)), random.nextInt(60) - 30);
            assertThat(Decimals.of(written.doubleValue())).isEqualByComparingTo(written);
            double any = random.nextGaussian();
            assertThat(Decimals.of(any).doubleValue()).isEqualTo(any);
        }
        // JDK 17 prints this one as 1.9999999999999998E23.
        assertThat(Decimals.of(2e23)).isEqualByComparingTo("2e23");
    }

    private String fold(String text) {
        byte[] utf8 = Utf8.encode(text);
        buffer.fold(utf8, 0, utf8.length);
        return buffer.toString();
    }
}
