package org.asterixjedi.internal.words;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;
import org.asterixjedi.internal.text.Decimals;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** The text of a literal that is no string, so that {@code 1979} and {@code "1979"} have the same words. */
public final class ScalarText {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    private ScalarText() {}

    /** Empty for what says nothing without its key, as {@code true} and {@code null}, and for what has no usual text. */
    public static String of(@Nullable Object label) {
        if (label instanceof Double real) {
            return Double.isFinite(real) ? Decimals.of(real).toPlainString() : "";
        }
        if (label instanceof Tree.OtherScalar other) {
            return of(other.typeName(), other.bytes());
        }
        return label instanceof Number ? label.toString() : "";
    }

    /** AsterixDB counts a date in days and the others in milliseconds, from 1970 or from midnight. */
    private static String of(String typeName, ByteBuffer bytes) {
        return switch (typeName) {
            case "date" -> LocalDate.ofEpochDay(bytes.getInt()).toString();
            case "time" -> TIME.format(moment(bytes.getInt()));
            case "datetime" -> {
                OffsetDateTime moment = moment(bytes.getLong());
                yield moment.toLocalDate() + "T" + TIME.format(moment);
            }
            case "uuid" -> new UUID(bytes.getLong(), bytes.getLong()).toString();
            default -> "";
        };
    }

    private static OffsetDateTime moment(long milliseconds) {
        return Instant.ofEpochMilli(milliseconds).atOffset(ZoneOffset.UTC);
    }
}
