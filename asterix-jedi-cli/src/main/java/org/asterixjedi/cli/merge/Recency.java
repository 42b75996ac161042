package org.asterixjedi.cli.merge;

import com.fasterxml.jackson.core.JsonPointer;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ObjectUtils;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.text.FoldedText;
import org.jspecify.annotations.Nullable;

/** Orders rows by a column of dates or of numbers. Whether 03/04/2024 is in March is settled by the column's other values. */
public final class Recency {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d+|[1-9]\\d{0,2}(,\\d{3})+(?=\\.))(\\.\\d+)?(e[-+]?\\d{1,3})?");
    private static final Pattern DAY_AND_MONTH = Pattern.compile("(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?(\\d{4}|\\d\\d)");
    private static final Pattern WITH_TIME = Pattern.compile(
            "(.*?)(?:t|,? )(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)?([-+]\\d\\d(?::?\\d\\d)?)?");
    private static final long DAY = 86_400;
    private static final long EXCEL_DAYS_TO_1970 = 25_569;

    /** A value's number, or its seconds since 1970, by each order of day and month. Null where that order gives no date. */
    private record Key(
            @Nullable BigDecimal dayFirst, @Nullable BigDecimal monthFirst, boolean isDate) {
        Key(BigDecimal either, boolean isDate) {
            this(either, either, isDate);
        }
    }

    private enum Kind {
        NUMBER,
        DATE,
        DAY_FIRST,
        MONTH_FIRST,
        EITHER_ORDER
    }

    private final JsonPointer path;
    private final Map<Kind, String> firstOfKind = new EnumMap<>(Kind.class);
    private final Map<Integer, Key> keys = new HashMap<>();

    public Recency(String path) {
        this.path = JsonPointer.compile(path);
    }

    /** Every row is checked. Only those that are to be ordered are remembered. */
    public void add(int row, String document, boolean isOrdered) {
        Value value = Value.of(document).at(path);
        if (value.isGap()) {
            return;
        }
        String name = "row " + row + " has " + Cell.withoutTypes(value.toJson());
        Key key = keyOf(value.cell());
        if (key.dayFirst() == null && key.monthFirst() == null) {
            throw failure(name + ", which is no date or number");
        }
        firstOfKind.putIfAbsent(key.isDate() ? Kind.DATE : Kind.NUMBER, name);
        if (ObjectUtils.compare(key.dayFirst(), key.monthFirst()) != 0) {
            firstOfKind.putIfAbsent(
                    key.dayFirst() == null
                            ? Kind.MONTH_FIRST
                            : key.monthFirst() == null ? Kind.DAY_FIRST : Kind.EITHER_ORDER,
                    name);
        }
        if (isOrdered) {
            keys.put(row, key);
        }
    }

    /** For when all rows are added. Rows without a value come last. */
    public Comparator<Integer> newestFirst() {
        refuseBoth(Kind.DATE, "a date", Kind.NUMBER, "a number");
        refuseBoth(Kind.DAY_FIRST, "with the day first", Kind.MONTH_FIRST, "with the month first");
        boolean dayFirst = firstOfKind.containsKey(Kind.DAY_FIRST);
        if (!dayFirst && !firstOfKind.containsKey(Kind.MONTH_FIRST) && firstOfKind.containsKey(Kind.EITHER_ORDER)) {
            throw failure(firstOfKind.get(Kind.EITHER_ORDER)
                    + ", and no row shows whether the day or the month comes first; write the dates as 2024-12-31");
        }
        Key none = new Key(null, null, false);
        return Comparator.comparing(
                row -> dayFirst
                        ? keys.getOrDefault(row, none).dayFirst()
                        : keys.getOrDefault(row, none).monthFirst(),
                Comparator.nullsLast(Comparator.<BigDecimal>reverseOrder()));
    }

    private void refuseBoth(Kind one, String oneName, Kind other, String otherName) {
        if (firstOfKind.containsKey(one) && firstOfKind.containsKey(other)) {
            throw failure(firstOfKind.get(one) + ", " + oneName + ", but " + firstOfKind.get(other) + ", " + otherName);
        }
    }

    private UserError failure(String problem) {
        return new UserError("--newest " + Text.shellWord(path.toString()) + ": " + problem);
    }

    private static Key keyOf(Cell cell) {
        if (cell.kind() == Cell.Kind.DATE) {
            return new Key(
                    BigDecimal.valueOf(
                            Math.round((Double.parseDouble(cell.value()) - EXCEL_DAYS_TO_1970) * DAY * 1_000), 3),
                    true);
        }
        String text = FoldedText.of(cell.kind() == Cell.Kind.NUMBER ? cell.value() : cell.text());
        if (NUMBER.matcher(text).matches()) {
            return new Key(new BigDecimal(text.replace(",", "")), false);
        }
        Matcher time = WITH_TIME.matcher(text);
        String date =
                (time.matches() ? time.group(1) : text).replaceFirst("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ", "");
        Matcher parts = DAY_AND_MONTH.matcher(date);
        if (!parts.matches()) {
            BigDecimal seconds = seconds(date.matches("\\d{4}-\\d\\d") ? date + "-01" : date, time);
            return new Key(seconds, seconds, true);
        }
        // As in Excel, 29 is 2029 and 30 is 1930.
        String year =
                (parts.group(3).length() == 4 ? "" : parts.group(3).compareTo("30") < 0 ? "20" : "19") + parts.group(3);
        return new Key(
                seconds(year + "-" + parts.group(2) + "-" + parts.group(1), time),
                seconds(year + "-" + parts.group(1) + "-" + parts.group(2), time),
                true);
    }

    /** A time without an offset counts as UTC. */
    private static @Nullable BigDecimal seconds(String date, Matcher time) {
        Spelling spelling = Spelling.of(date);
        try {
            if (spelling.type() != Spelling.Type.DATE) {
                return null;
            }
            LocalDate day = LocalDate.parse(spelling.text(), DateTimeFormatter.BASIC_ISO_DATE);
            if (!time.matches()) {
                return BigDecimal.valueOf(day.toEpochDay() * DAY);
            }
            int hour = Integer.parseInt(time.group(2));
            hour = time.group(5) == null ? hour : hour % 12 + (time.group(5).equals("pm") ? 12 : 0);
            ZoneOffset offset = ZoneOffset.of(Objects.requireNonNullElse(time.group(6), "Z"));
            return new BigDecimal(Objects.requireNonNullElse(time.group(4), "0"))
                    .add(BigDecimal.valueOf(
                            day.atTime(hour, Integer.parseInt(time.group(3))).toEpochSecond(offset)));
        } catch (DateTimeException e) {
            return null;
        }
    }
}
