package org.asterixjedi.internal.match.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.match.value.Word;

/** A {@link Row} as bytes, for messages and temporary files. A text is short, so its length takes one byte. */
@SuppressWarnings({"ByteBufferBackingArray", "EnumOrdinal"}) // Every message is an array, and none is stored.
final class RowLayout {
    private static final Spelling.Type[] TYPES = Spelling.Type.values();
    private static final int MOST_BYTES_OF_TEXT = 256;

    private ByteBuffer out = ByteBuffer.allocate(0);

    /** The bytes last until the next call. */
    ByteBuffer write(Row row) {
        int most = Long.BYTES * (1 + row.agreed().length);
        for (Row.Cell cell : row.cells()) {
            most += MOST_BYTES_OF_TEXT * (2 + cell.words().size());
        }
        out = out.capacity() < most ? ByteBuffer.allocate(most) : out.clear();
        put(row.agreed(), out).put((byte) row.cells().size());
        for (Row.Cell cell : row.cells()) {
            put(cell.value().text(), out.putInt(cell.path()).put((byte)
                    cell.value().type().ordinal()));
            // Most values are their own only word.
            boolean isOwnWord = cell.words().size() == 1
                    && cell.words().get(0).text().equals(cell.value().text());
            List<Word> words = isOwnWord ? List.of() : cell.words();
            out.putShort((short) words.size());
            words.forEach(word -> put(word.text(), out));
        }
        return out.flip();
    }

    /** Moves the buffer past the row. */
    static Row read(ByteBuffer in) {
        long[] agreed = agreed(in);
        List<Row.Cell> cells = new ArrayList<>();
        for (int left = in.get(); left > 0; left--) {
            int path = in.getInt();
            Spelling value = new Spelling(TYPES[in.get()], text(in));
            Word[] words = new Word[in.getShort()];
            Arrays.setAll(words, at -> Word.of(text(in)));
            cells.add(new Row.Cell(path, value, words.length == 0 ? List.of(Word.of(value.text())) : List.of(words)));
        }
        return new Row(cells, agreed);
    }

    static ByteBuffer put(long[] agreed, ByteBuffer out) {
        out.putShort((short) agreed.length);
        for (long hash : agreed) {
            out.putLong(hash);
        }
        return out;
    }

    static long[] agreed(ByteBuffer in) {
        long[] agreed = new long[in.getShort()];
        Arrays.setAll(agreed, at -> in.getLong());
        return agreed;
    }

    private static void put(String text, ByteBuffer out) {
        byte[] utf8 = text.getBytes(UTF_8);
        out.put((byte) utf8.length).put(utf8);
    }

    private static String text(ByteBuffer in) {
        int length = Byte.toUnsignedInt(in.get());
        in.position(in.position() + length);
        return new String(in.array(), in.arrayOffset() + in.position() - length, length, UTF_8);
    }
}
