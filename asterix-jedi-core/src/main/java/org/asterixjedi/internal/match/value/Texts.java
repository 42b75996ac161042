package org.asterixjedi.internal.match.value;

import java.util.Set;
import java.util.regex.Pattern;
import org.asterixjedi.internal.text.CharacterKind;

/** Any value that is of no other kind. A placeholder, such as {@code N/A}, is no value at all. */
final class Texts implements Kind {
    private static final Set<String> PLACEHOLDERS =
            Set.of(("n/a,n.a,na,nan,none,null,nil,unknown,undefined,unspecified,missing,tbd,tba,xxx,not available,"
                            + "not applicable,not known,not provided,not specified,no data")
                    .split(","));
    private static final Pattern NAME_WITH_SIGN = Pattern.compile("(?<=[a-z])(\\+\\+?|#)(?![a-z0-9])");

    @Override
    public String spell(String folded) {
        int from = 0;
        int to = folded.length();
        while (from < to && "[(<#-".indexOf(folded.charAt(from)) >= 0) {
            from++;
        }
        while (from < to && "])>.-".indexOf(folded.charAt(to - 1)) >= 0) {
            to--;
        }
        if (PLACEHOLDERS.contains(folded.substring(from, to))) {
            return "";
        }
        // Words lose their punctuation, which would make C++ and C# one.
        return folded.indexOf('+') < 0 && folded.indexOf('#') < 0
                ? folded
                : NAME_WITH_SIGN.matcher(folded).replaceAll(sign -> sign.group().equals("#") ? "sharp" : "plus");
    }

    static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    static int digits(String text) {
        int digits = 0;
        for (int at = 0; at < text.length(); at++) {
            digits += isDigit(text.charAt(at)) ? 1 : 0;
        }
        return digits;
    }

    /** ٥ becomes 5, and so for every script. */
    static String withAsciiDigits(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > Byte.MAX_VALUE) {
                int[] ascii = text.codePoints()
                        .map(point -> CharacterKind.of(point) == CharacterKind.DIGIT && Character.isDigit(point)
                                ? '0' + Character.digit(point, 10)
                                : point)
                        .toArray();
                return new String(ascii, 0, ascii.length);
            }
        }
        return text;
    }
}
