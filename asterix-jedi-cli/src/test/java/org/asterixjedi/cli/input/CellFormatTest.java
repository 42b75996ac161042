package org.asterixjedi.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellFormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            General | 1067 | 1067
            General | 0.30000000000000004 | 0.3
            General | 4.006381333931E+12 | 4006381333931
            General | 12345678901234567 | 12345678901234567
            General | -4.5 | -4.5
            General | 1E+300 | 1E+300
            General" kg" | 2.5 | 2.5 kg
            @ | 12.5 | 12.5
            00000 | 1067 | 01067
            0 | 2.5 | 3
            0.00 | 1.0049999999999999 | 1.01
            0.00 | -0.001 | 0.00
            `#.##` | 0.5 | .5
            `#,##0.00` | -1234567.891 | -1,234,567.89
            `#,##0,` | 1234567 | 1,235
            0.0,,"M" | 1234567 | 1.2M
            0.0% | 0.1234 | 12.3%
            0.00E+00 | 99999 | 1.00E+05
            0.00E+00 | 0.00012 | 1.20E-04
            `##0.0E+0` | 12345 | 12.3E+3
            `# ?/?` | 1.5 | 1 1/2
            `# ??/??` | 3.14159 | 3 14/99
            `# ?/8` | 0.5 | 4/8
            ?/? | 1.5 | 3/2
            000\\-00\\-0000 | 12345678 | 012-34-5678
            [<=9999999]###\\-####;\\(###\\)\\ ###\\-#### | 6178361212 | (617) 836-1212
            [<=9999999]###\\-####;\\(###\\)\\ ###\\-#### | 8361212 | 836-1212
            `#,##0.00\\ [$€-407]` | 1234.5 | 1,234.50 €
            "$"#,##0_);[Red]\\("$"#,##0\\) | -1234 | ($1,234)
            _("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_) | 0 | $-
            0;-0;"none; really" | 0 | none; really
            yyyy\\-mm\\-dd | 22009 | 1960-04-03
            dd/mm/yy;@ | 22009 | 03/04/60
            DD.MM.YYYY | 1 | 01.01.1900
            [$-409]dddd, mmmm d, yyyy | 45658 | Wednesday, January 1, 2025
            d-mmm-yy h:mm AM/PM | 45658.5 | 1-Jan-25 12:00 PM
            yyyy-mm-dd"T"hh:mm:ss | 45658.999999999 | 2025-01-02T00:00:00
            mm:ss.00 | 0.000714 | 01:01.69
            [$-411]ggge"年"m"月"d"日" | 44197 | 2021年1月1日
            [h]:mm | 1.5 | 36:00
            yyyy-mm-dd | -1 | -1
            """)
    void aNumberIsShownAsItsFormatAsks(String code, BigDecimal stored, String shown) {
        assertThat(new CellFormat(164, code, false).cell(stored).shown()).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.00 | 1.5 | 1.50
            0.00 | -0.001 | -0.001
            0 | 2.5 | 2.5
            "$"#,##0_);[Red]\\("$"#,##0\\) | -1234.5 | ($1,234.5)
            0.0% | 0.12345 | 12.345%
            0.0,,"M" | 1234567 | 1.234567M
            0.00E+00 | 12000 | 1.20E+04
            0.00E+00 | 12345 | 12345
            `# ?/?` | 1.5 | 1 1/2
            `# ?/?` | 1.51 | 1.51
            0;[Red]0 | -5 | -5
            "yes";;"no" | 2 | 2
            "yes";;"no" | 0 | no
            General | 1.2345678901234568E+17 | 123456789012345680
            mmm-yy | 45658 | Jan-25
            mmm-yy | 45659 | 2025-01-02
            d-mmm | 45659 | 2025-01-02
            dd/mm/yy | 22009 | 03/04/60
            dd/mm/yy | 7305 | 1919-12-31
            dd/mm/yyyy | 45658.5 | 2025-01-01 12:00:00
            h:mm | 0.5 | 12:00
            h:mm | 0.500011574 | 12:00:01
            h:mm | 45658.5 | 2025-01-01 12:00:00
            [h]:mm | 1.5 | 36:00
            """)
    void theTextIsWhatIsShownUnlessThatHidesSomething(String code, BigDecimal stored, String text) {
        Cell cell = new CellFormat(164, code, false).cell(stored);
        assertThat(cell.text()).isEqualTo(text);
        assertThat(new CellFormat(164, cell.format(), false).cell(stored).shown())
                .isEqualTo(text);
    }

    @Test
    void aDateThatIsCountedFrom1904KeepsItsDayInAWorkbookThatCountsFrom1900() {
        assertThat(new CellFormat(14, null, true).cell(BigDecimal.ONE).value()).isEqualTo("1463");
        assertThat(new CellFormat(46, null, true).cell(BigDecimal.ONE).value()).isEqualTo("1");
    }

    @Test
    void aDateThatFollowsTheComputersSettingsIsInIsoOrder() {
        assertThat(new CellFormat(14, "mm-dd-yy", false)
                        .cell(new BigDecimal(22_009))
                        .text())
                .isEqualTo("1960-04-03");
        assertThat(new CellFormat(22, "m/d/yy h:mm", true)
                        .cell(new BigDecimal("1.75"))
                        .text())
                .isEqualTo("1904-01-02 18:00");
    }
}
