package org.asterixjedi.internal.match;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** What a {@link Comparison} has found out about two documents, in reused arrays. */
final class Pair {
    /** The cosine of the weighted words. */
    static final int COSINE = 0;

    /** The share of each document's weight that the other has, typos included: the greater, and the less. */
    static final int MORE_FOUND = 1;

    static final int LESS_FOUND = 2;

    /** What both have of their own: the share in words with digits, the heaviest word, and the sum of the rarities. */
    static final int DIGITS_APART = 3;

    static final int RAREST_APART = 4;
    static final int RARITY_APART = 5;
    static final int RARITY_SHARED = 6;

    /** The rough overlap of each row's twentieth nearest, as a mean: 0.6 means little where twenty rows have it. */
    static final int BACKGROUND = 7;

    /** How far the pair leads each row's best other pair, from -1 to 1: the less, and the greater. */
    static final int LESS_LEAD = 8;

    static final int MORE_LEAD = 9;

    /** The log odds that all of the above give, and those with the fields too. */
    static final int FIRST_ODDS = 10;

    static final int ODDS = 11;
    private static final int MEASURES = 12;

    /** A field's level runs from 0, where the other document has none of its words, to this. */
    static final int EQUAL = 6;

    static final int LEVELS = EQUAL + 1;

    private static final float[] LEVEL_STARTS = {0.15f, 0.4f, 0.65f, 0.85f, 0.999f};

    int one;
    int other;
    final float[] measures = new float[MEASURES];

    /** Each row's {@link Profile#agreed}. */
    long[][] agreed = {{}, {}};

    /** For each field of either document that could be compared: its number, its level, and how rare the shared part is. */
    private final byte[] levels = new byte[2 * 3 * Profile.MOST_FIELDS];

    int levelCount;
    private ByteBuffer out = ByteBuffer.allocate(0);

    static int levelOf(float shareFound) {
        int level = 0;
        while (level < LEVEL_STARTS.length && shareFound >= LEVEL_STARTS[level]) {
            level++;
        }
        return level;
    }

    void addLevel(int field, int level, int rarity) {
        levels[3 * levelCount] = (byte) field;
        levels[3 * levelCount + 1] = (byte) level;
        levels[3 * levelCount++ + 2] = (byte) rarity;
    }

    int field(int at) {
        return levels[3 * at];
    }

    int level(int at) {
        return levels[3 * at + 1];
    }

    float rarity(int at) {
        return Byte.toUnsignedInt(levels[3 * at + 2]) * Profile.RARITY_STEP;
    }

    /** From 0 to 1. */
    float likeness() {
        return (measures[COSINE] + (float) Math.sqrt(measures[MORE_FOUND] * measures[LESS_FOUND])) / 2;
    }

    /** Ranks a row's partners better than the likeness does, which favours short documents. */
    float strength() {
        return likeness() * (float) StrictMath.log1p(measures[RARITY_SHARED]) + Float.MIN_NORMAL;
    }

    /** The bytes last until the next call. */
    ByteBuffer write() {
        int most = 16 + MEASURES * Float.BYTES + 2 * agreed[0].length * Long.BYTES + levels.length;
        out = out.capacity() < most ? ByteBuffer.allocate(most) : out.clear();
        out.putInt(one).putInt(other).putShort((short) agreed[0].length);
        for (long[] ofRow : agreed) {
            for (long hash : ofRow) {
                out.putLong(hash);
            }
        }
        for (float measure : measures) {
            out.putFloat(measure);
        }
        return out.put((byte) levelCount).put(levels, 0, 3 * levelCount).flip();
    }

    Pair read(ByteBuffer in) {
        one = in.getInt();
        other = in.getInt();
        int paths = in.getShort();
        if (paths > 0) {
            agreed = new long[2][paths];
            for (long[] ofRow : agreed) {
                Arrays.setAll(ofRow, at -> in.getLong());
            }
        }
        for (int measure = 0; measure < MEASURES; measure++) {
            measures[measure] = in.getFloat();
        }
        levelCount = Byte.toUnsignedInt(in.get());
        in.get(levels, 0, 3 * levelCount);
        return this;
    }
}
