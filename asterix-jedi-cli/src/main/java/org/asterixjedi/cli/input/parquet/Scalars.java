package org.asterixjedi.cli.input.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.common.base.Utf8;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;

/** The JSON, in UTF-8, for the stored values of one column. {@code dates} makes the text of a date from its ISO text. */
record Scalars(SchemaElement column, String meaning, UnaryOperator<String> dates) {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int DIGITS_OF_DOUBLE = 15;

    Scalars(Field field, UnaryOperator<String> dates) {
        this(field.element(), field.meaning(), dates);
    }

    byte[] of(Dictionary dictionary, int id) {
        return switch (column.type) {
            case INT32 -> of((long) dictionary.decodeToInt(id));
            case INT64 -> of(dictionary.decodeToLong(id));
            case FLOAT -> of(dictionary.decodeToFloat(id));
            case DOUBLE -> of(dictionary.decodeToDouble(id));
            default -> of(dictionary.decodeToBinary(id));
        };
    }

    static byte[] of(float value) {
        return NumberOutput.toString(value, true).getBytes(UTF_8);
    }

    static byte[] of(double value) {
        return NumberOutput.toString(value, true).getBytes(UTF_8);
    }

    byte[] of(long value) {
        return switch (meaning) {
            case "DECIMAL" -> decimal(BigInteger.valueOf(value));
            case "DATE" -> string(dates.apply(LocalDate.ofEpochDay(value).toString()));
            case "TIMESTAMP" ->
                timestamp(
                        instant(value, column.logicalType.getTIMESTAMP().unit),
                        column.logicalType.getTIMESTAMP().isAdjustedToUTC);
            case "TIMESTAMP_MILLIS" -> timestamp(Instant.ofEpochMilli(value), true);
            case "TIMESTAMP_MICROS" -> timestamp(Instant.EPOCH.plus(value, ChronoUnit.MICROS), true);
            case "TIME" -> time(instant(value, column.logicalType.getTIME().unit));
            case "TIME_MILLIS" -> time(Instant.ofEpochMilli(value));
            case "TIME_MICROS" -> time(Instant.EPOCH.plus(value, ChronoUnit.MICROS));
            default -> {
                boolean isUnsigned = meaning.startsWith("UINT")
                        || (meaning.equals("INTEGER") && !column.logicalType.getINTEGER().isSigned);
                yield (isUnsigned
                                ? Long.toUnsignedString(column.type == Type.INT64 ? value : value & 0xFFFF_FFFFL)
                                : Long.toString(value))
                        .getBytes(UTF_8);
            }
        };
    }

    private static Instant instant(long value, TimeUnit unit) {
        return Instant.EPOCH.plus(value, ChronoUnit.valueOf(unit.getSetField().name()));
    }

    byte[] of(Binary value) {
        byte[] bytes = value.getBytesUnsafe();
        if (meaning.equals("STRING")) {
            return text(bytes);
        }
        ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return switch (column.type == Type.INT96 ? "INT96" : meaning) {
            case "DECIMAL" -> decimal(new BigInteger(bytes));
            case "INT96" ->
                timestamp(
                        Instant.EPOCH
                                .plusNanos(parts.getLong())
                                .plus(parts.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS),
                        false);
            case "UUID" -> string(new UUID(parts.order(ByteOrder.BIG_ENDIAN).getLong(), parts.getLong()).toString());
            case "FLOAT16" -> of(halfFloat(parts.getShort()));
            case "INTERVAL" ->
                string("P" + parts.getInt() + "M" + parts.getInt() + "DT" + BigDecimal.valueOf(parts.getInt(), 3)
                        + "S");
            default -> text(bytes);
        };
    }

    /** Puts the exponent and the fraction where a float has them, and makes up for its other bias. */
    private static float halfFloat(short bits) {
        int shifted = (bits & 0x7FFF) << 13;
        float size = (bits & 0x7C00) == 0x7C00
                ? Float.intBitsToFloat(shifted | 0x7F80_0000)
                : Float.intBitsToFloat(shifted) * 0x1p112f;
        return bits < 0 ? -size : size;
    }

    private static byte[] text(byte[] bytes) {
        for (byte unit : bytes) {
            if (unit < ' ' || unit == '"' || unit == '\\') {
                // Older writers do not mark text as such, so only bytes that are no UTF-8 are taken for binary.
                return string(
                        Utf8.isWellFormed(bytes)
                                ? new String(bytes, UTF_8)
                                : Base64.getEncoder().encodeToString(bytes));
            }
        }
        return quoted(bytes);
    }

    /** Numbers with a fraction are compared and stored as doubles, so one that is too long for that becomes text. */
    private byte[] decimal(BigInteger digits) {
        BigDecimal value = new BigDecimal(
                digits, column.isSetLogicalType() ? column.logicalType.getDECIMAL().scale : column.scale);
        boolean isExact = value.scale() == 0 || value.stripTrailingZeros().precision() <= DIGITS_OF_DOUBLE;
        return isExact ? value.toPlainString().getBytes(UTF_8) : string(value.toPlainString());
    }

    private static byte[] time(Instant time) {
        return string(DateTimeFormatter.ISO_LOCAL_TIME.format(time.atOffset(ZoneOffset.UTC)));
    }

    private byte[] timestamp(Instant time, boolean isUtc) {
        return string(dates.apply(
                DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.atOffset(ZoneOffset.UTC)) + (isUtc ? "Z" : "")));
    }

    static byte[] string(String text) {
        return quoted(JsonStringEncoder.getInstance().quoteAsUTF8(text));
    }

    private static byte[] quoted(byte[] escaped) {
        byte[] json = new byte[escaped.length + 2];
        System.arraycopy(escaped, 0, json, 1, escaped.length);
        json[0] = '"';
        json[json.length - 1] = '"';
        return json;
    }
}
