package org.asterixjedi.cli.input;

import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The apostrophe that keeps a spreadsheet from running a CSV's cell, such as {@code =1+1}, as a formula. */
public final class FormulaGuard {
    private static final String STARTS_A_FORMULA = "=+-@\t\r";
    private static final Pattern PLAIN_NUMBER = Pattern.compile("[+-](\\d+([.,]\\d+)*+|[.,]\\d+)([eE][+-]?\\d+)?");

    private FormulaGuard() {}

    /** A sign alone, as "-" for "none", is no formula. The text '=1 gets a second apostrophe, as reading takes one off. */
    public static boolean isNeeded(String cell) {
        String bare = StringUtils.stripStart(cell, "'");
        return bare.length() > 1
                && STARTS_A_FORMULA.indexOf(bare.charAt(0)) >= 0
                && !PLAIN_NUMBER.matcher(bare).matches();
    }

    static String removed(String cell) {
        return cell.startsWith("'") && isNeeded(cell) ? cell.substring(1) : cell;
    }
}
