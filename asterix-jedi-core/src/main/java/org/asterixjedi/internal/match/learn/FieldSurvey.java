package org.asterixjedi.internal.match.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Field.Content;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.match.value.Word;

/** Looks at the values of one path, to tell what it holds. */
final class FieldSurvey {
    /** How much a field looks like an id or a timestamp. */
    enum Suspicion {
        NONE,
        /** A code that is another in each row, as an id is. But so is a phone number. */
        SOME,
        /** A serial number, a hash, or a time of day, which is another in each row. */
        STRONG
    }

    /** So many values tell enough. The rows come in an order of chance. */
    private static final int VALUES_LOOKED_AT = 4_000;

    private static final int QUANTILES = 33;

    /** In words. A code has no space, but the splitter makes several words of it. */
    private static final int LONGEST_NAME = 3;

    private static final int LONGEST_ADDRESS = 7;
    private static final int LONGEST_CODE = 10;
    private static final int LONGEST_LINE = 14;

    /** An id may have a few letters of its own, as in cust-7f3a. An e-mail address has longer words. */
    private static final int LONGEST_PREFIX = 5;

    /** In fewer rows, any field may be another in each. */
    private static final int FEWEST_ROWS_WITH_ID = 8;

    /** "All" rows, as two timestamps can be equal by chance, and an export can have a gap. */
    private static final double NEARLY_ALL = 0.97;

    /** Serial numbers fill at least this share of their range. */
    private static final double DENSE = 0.5;

    private static final Pattern SERIAL = Pattern.compile("[a-z]*(\\d{1,15})");
    private static final Pattern HASH_OR_EPOCH_MILLISECONDS = Pattern.compile("(?=.*[a-f])[0-9a-f ]{16,}|1\\d{12}");

    final int path;
    String name = "";
    private final int[] rows = new int[2];
    private final Map<Content, Integer> contents = new EnumMap<>(Content.class);
    private final List<double[]> positions = new ArrayList<>();
    private final LongSummaryStatistics serials = new LongSummaryStatistics();
    private int looked;
    private int repeats;
    private int stamps;
    private int codes;

    FieldSurvey(int path) {
        this.path = path;
    }

    /** @param isRepeat whether an earlier row of its side has the same value */
    void add(int side, Row.Cell cell, boolean isRepeat) {
        rows[side]++;
        repeats += isRepeat ? 1 : 0;
        if (looked == VALUES_LOOKED_AT) {
            return;
        }
        looked++;
        Spelling value = cell.value();
        Content content = contentOf(cell);
        contents.merge(content, 1, Integer::sum);
        if (value.position().length > 0) {
            positions.add(value.position());
        }
        Matcher serial = SERIAL.matcher(value.text());
        if (content != Content.DATE && serial.matches()) {
            serials.accept(Long.parseLong(serial.group(1)));
        }
        stamps += value.type() == Spelling.Type.MOMENT
                        || HASH_OR_EPOCH_MILLISECONDS.matcher(value.text()).matches()
                ? 1
                : 0;
        boolean hasNoRealWord = cell.words().stream()
                .allMatch(word -> word.isCode() || word.text().length() <= LONGEST_PREFIX);
        codes += content != Content.DATE && (serial.matches() || (content == Content.CODE && hasNoRealWord)) ? 1 : 0;
    }

    private static Content contentOf(Row.Cell cell) {
        List<Word> words = cell.words();
        return switch (cell.value().type()) {
            case DATE, UNSURE_DATE, MOMENT -> Content.DATE;
            case NUMBER -> Content.NUMBER;
            case PLACE -> Content.PLACE;
            case DIGITS -> Content.CODE;
            case TEXT -> {
                // The splitter makes one word of all that stands between two spaces.
                String whole = cell.value().text().replace(" ", "");
                boolean hasNoSpace = words.stream().anyMatch(word -> word.text().equals(whole));
                boolean hasCode = words.stream().anyMatch(Word::isCode);
                if (hasNoSpace && (hasCode || words.size() > LONGEST_NAME) && words.size() <= LONGEST_CODE) {
                    yield Content.CODE;
                }
                yield words.size() > LONGEST_LINE
                        ? Content.PROSE
                        : hasCode && words.size() <= LONGEST_ADDRESS
                                ? Content.ADDRESS
                                : hasCode || words.size() > LONGEST_NAME ? Content.LINE : Content.NAME;
            }
        };
    }

    int rows() {
        return rows[0] + rows[1];
    }

    Field field(int surveyed) {
        Content content = contents.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        int axes = content == Content.PLACE ? 2 : content == Content.NUMBER || content == Content.DATE ? 1 : 0;
        double[][] quantiles = new double[axes][];
        Arrays.setAll(quantiles, axis -> {
            double[] sorted = positions.stream()
                    .filter(position -> position.length == axes)
                    .mapToDouble(position -> position[axis])
                    .sorted()
                    .toArray();
            return IntStream.range(0, QUANTILES)
                    .mapToDouble(at -> sorted[at * (sorted.length - 1) / (QUANTILES - 1)])
                    .toArray();
        });
        float absence =
                (float) StrictMath.log((double) (surveyed + Survey.UNSEEN_ROWS) / (rows() + Survey.UNSEEN_ROWS));
        return new Field(path, name, rows[0] == 0, content, Field.Role.COMPARED, absence, quantiles, 0);
    }

    /**
     * @param surveyed the rows of each side that were looked at
     * @param all the rows of the collection
     */
    Suspicion suspicion(int[] surveyed, long all) {
        int withField = (rows[0] > 0 ? surveyed[0] : 0) + (rows[1] > 0 ? surveyed[1] : 0);
        if (rows() < FEWEST_ROWS_WITH_ID || rows() - repeats < NEARLY_ALL * withField) {
            return Suspicion.NONE;
        }
        boolean isSerial =
                serials.getCount() >= NEARLY_ALL * looked && DENSE * (serials.getMax() - serials.getMin()) < all;
        return isSerial || stamps >= NEARLY_ALL * looked
                ? Suspicion.STRONG
                : codes >= NEARLY_ALL * looked ? Suspicion.SOME : Suspicion.NONE;
    }
}
