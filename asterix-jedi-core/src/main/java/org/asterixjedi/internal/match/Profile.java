package org.asterixjedi.internal.match;

import java.nio.ByteBuffer;

/**
 * A document as the matcher sees it, in reused arrays: its fields, and the words of each. A <i>field</i> is a path,
 * which passes through arrays. Words are in the order of their hashes, and one that is in two fields is there twice.
 *
 * <p>A <i>rarity</i> is ln(documents / those that have it), and is known once {@link Vocabulary#weigh} has run.
 */
final class Profile {
    static final int MOST_FIELDS = 120;
    static final int MOST_WORDS = 1_000;

    /** A longer word is known by its hash and its start. */
    static final int LONGEST_WORD = 24;

    static final int LETTERS = 0;
    static final int DIGITS = 1;
    static final int MIXED = 2;
    static final int UNSURE_DATE = 3;

    /** Rarities are stored in a byte, in steps of this. */
    static final float RARITY_STEP = 0.1f;

    private static final int FIELD_BYTES = 2 * Integer.BYTES + 2;
    private static final int WORD_BYTES = Integer.BYTES + 5;

    /** Twice the row, plus 1 for a right row. */
    int id;

    /** A hash for each path on which rows must agree, or 0 where this one has nothing. */
    long[] agreed = new long[0];

    int fieldCount;
    final int[] paths = new int[MOST_FIELDS];

    /** A hash of all that the field holds. */
    final int[] values = new int[MOST_FIELDS];

    /** The field's place among the collection's {@link Fields}. */
    final byte[] numbers = new byte[MOST_FIELDS];

    final byte[] valueRarities = new byte[MOST_FIELDS];

    int wordCount;
    final int[] hashes = new int[MOST_WORDS];
    final byte[] fields = new byte[MOST_WORDS];
    final byte[] types = new byte[MOST_WORDS];
    final byte[] rarities = new byte[MOST_WORDS];

    /** What a word counts for in the whole document, up to 255. Before the weighing, the number of words in its value. */
    final byte[] weights = new byte[MOST_WORDS];

    /** A byte for each character. Those beyond ASCII are hashed. */
    final byte[] text = new byte[MOST_WORDS * LONGEST_WORD];

    final int[] textStarts = new int[MOST_WORDS + 1];

    private ByteBuffer bytes = ByteBuffer.allocate(0);

    int length(int word) {
        return textStarts[word + 1] - textStarts[word];
    }

    int weight(int word) {
        return Byte.toUnsignedInt(weights[word]);
    }

    float rarity(int word) {
        return Byte.toUnsignedInt(rarities[word]) * RARITY_STEP;
    }

    /** Whether the word before is the same, in another field. */
    boolean isRepeat(int word) {
        return word > 0 && hashes[word - 1] == hashes[word];
    }

    /** The bytes of the profile with these of its words. They last until the next call. */
    ByteBuffer write(int[] words, int count) {
        int most = 16 + agreed.length * Long.BYTES + fieldCount * FIELD_BYTES + count * (WORD_BYTES + LONGEST_WORD);
        bytes = bytes.capacity() < most ? ByteBuffer.allocate(2 * most) : bytes.clear();
        bytes.putInt(id).putShort((short) agreed.length).put((byte) fieldCount).putShort((short) count);
        for (long hash : agreed) {
            bytes.putLong(hash);
        }
        for (int field = 0; field < fieldCount; field++) {
            bytes.putInt(paths[field]).putInt(values[field]).put(numbers[field]).put(valueRarities[field]);
        }
        for (int i = 0; i < count; i++) {
            int word = words[i];
            bytes.putInt(hashes[word])
                    .put(fields[word])
                    .put(types[word])
                    .put(rarities[word])
                    .put(weights[word]);
            bytes.put((byte) length(word)).put(text, textStarts[word], length(word));
        }
        return bytes.flip();
    }

    /** Moves the buffer past the profile. */
    Profile read(ByteBuffer in) {
        id = in.getInt();
        int agreedCount = in.getShort();
        agreed = agreedCount == 0 ? agreed : new long[agreedCount];
        fieldCount = in.get();
        wordCount = in.getShort();
        for (int i = 0; i < agreedCount; i++) {
            agreed[i] = in.getLong();
        }
        for (int field = 0; field < fieldCount; field++) {
            paths[field] = in.getInt();
            values[field] = in.getInt();
            numbers[field] = in.get();
            valueRarities[field] = in.get();
        }
        for (int word = 0; word < wordCount; word++) {
            hashes[word] = in.getInt();
            fields[word] = in.get();
            types[word] = in.get();
            rarities[word] = in.get();
            weights[word] = in.get();
            textStarts[word + 1] = textStarts[word] + in.get();
            in.get(text, textStarts[word], length(word));
        }
        return this;
    }
}
