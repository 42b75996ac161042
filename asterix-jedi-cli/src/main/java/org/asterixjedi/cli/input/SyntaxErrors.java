package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.asterixjedi.internal.tree.JsonChecks;

/** Says in plain words what the parser has stumbled over. */
final class SyntaxErrors {
    private static final String PYTHON = "True|False|None";
    private static final Pattern CHARACTER = Pattern.compile("code (\\d+)|close marker '(.)'");
    private static final Pattern WORD = Pattern.compile("^(?:Unrecognized|Non-standard) token '([^']*)'");

    private SyntaxErrors() {}

    static String commaBefore(char bracket) {
        return "a comma before " + bracket + ", which JSON does not allow";
    }

    /** Whether the text only stops too early, perhaps in the middle of a word such as "true". */
    static boolean isCutShort(JsonProcessingException error, String text) {
        String message = error.getOriginalMessage();
        Matcher word = WORD.matcher(message);
        if (word.find()) {
            String last = word.group(1);
            return !last.matches(PYTHON) && text.stripTrailing().endsWith(last) && !text.startsWith(last);
        }
        return error instanceof JsonEOFException || message.startsWith("Unexpected end-of-input");
    }

    static String explain(JsonProcessingException error, String text) {
        String message = error.getOriginalMessage();
        Matcher word = WORD.matcher(message);
        if (word.find()) {
            return word(word.group(1));
        }
        if (message.startsWith("Invalid numeric value") || message.contains(" in numeric value")) {
            return "a number that JSON does not allow, such as 007, +7 or 7.; write it plainly, or as a string";
        }
        if (message.startsWith("Unrecognized character escape") || message.contains("hex-digit")) {
            return "a backslash in a string that starts no escape; write it twice";
        }
        Matcher character = CHARACTER.matcher(message);
        if (!message.matches("(?s)(Unexpected|Illegal) .*") || !character.find()) {
            return JsonChecks.explain(error, null);
        }
        char found =
                character.group(1) == null ? character.group(2).charAt(0) : (char) Integer.parseInt(character.group(1));
        JsonLocation at = error.getLocation();
        return character(found, message, text, at == null ? 0 : (int) Math.min(at.getCharOffset(), text.length()));
    }

    private static String word(String word) {
        if (word.matches(PYTHON)) {
            return word + " looks like Python; JSON has true, false and null, as json.dumps writes them";
        }
        return "the word " + JsonChecks.excerpt(word) + " is no value of JSON; text stands in double quotes";
    }

    private static String character(char found, String message, String text, int offset) {
        if (message.startsWith("Illegal unquoted")) {
            return found == '\n' || found == '\r'
                    ? "the line ends inside a string"
                    : "a string holds a tab or another control character, which must be written as an escape";
        }
        if (found == '/' || found == '#') {
            return "a comment, which JSON does not allow";
        }
        if (found == '\'') {
            return "single quotes, where JSON has double quotes; this looks like Python or JavaScript";
        }
        if (found == '“' || found == '”' || found == '„') {
            return "curly quotes, where JSON has straight ones";
        }
        if (found == ']' || found == '}') {
            String before = text.substring(0, Math.max(0, text.lastIndexOf(found, offset)))
                    .stripTrailing();
            return before.endsWith(",")
                    ? commaBefore(found)
                    : before.endsWith(":")
                            ? "a value is missing before " + found
                            : "a " + found + " that closes nothing";
        }
        if (message.contains("expecting a colon")) {
            return "a colon is missing after a key";
        }
        if (message.contains("expecting comma")) {
            return "a comma is missing, or a quote inside a string has no backslash";
        }
        if (message.contains("to start field name") && found != ',') {
            return "a key in double quotes must stand here";
        }
        if (found == ',') {
            return "a comma too many; documents that follow each other have none between them";
        }
        return (found > ' ' && found < 0x7F
                        ? "the character " + found
                        : "the character U+" + HexFormat.of().withUpperCase().toHexDigits(found))
                + " cannot stand here";
    }
}
