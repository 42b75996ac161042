package org.asterixjedi.internal.match;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.overlap.HeavyWords;
import org.asterixjedi.internal.words.WordTable;

/**
 * How many documents have each word, each end of a word, and each whole value. Only the commoner ones are kept, so its
 * size does not grow with the collection's. It weighs the words of a {@link Profile} by their rarity.
 */
final class Vocabulary {
    /** Whatever is kept has at least this share of all occurrences. */
    private static final int MOST_KEPT = 500_000;

    /** A tiny file counts as if it stood among this many other documents, or all that two rows share would be common. */
    private static final int UNSEEN_DOCUMENTS = 20;

    private static final int WORDS_COMPARED = 120;
    private static final int END_LENGTH = 4;
    private static final float WEIGHT_OF_END = 0.5f;

    /** A word counts for less in a long value: more in a title than in a description. */
    private static final double LENGTH_EXPONENT = -0.4;

    /** From this many words on, the whole value counts for less the longer it is, as it may be boilerplate. */
    private static final double LONG_VALUE = 12;

    private static final float[] LENGTH_FACTORS = new float[256];

    static {
        for (int words = 1; words < LENGTH_FACTORS.length; words++) {
            LENGTH_FACTORS[words] =
                    (float) (StrictMath.pow(words, LENGTH_EXPONENT) * Math.sqrt(Math.min(1, LONG_VALUE / words)));
        }
    }

    private final Counts rarities = new Counts();
    private final long documents;
    private final long leastKept;
    private final int rarest;
    private final WordTable seen = new WordTable();
    private final long[] byWeight = new long[Profile.MOST_WORDS];
    private final int[] kept = new int[Profile.MOST_WORDS];

    Vocabulary(long documents, long occurrences) {
        this.documents = documents;
        this.leastKept = leastKept(occurrences);
        this.rarest = rarity(leastKept / 2);
    }

    static long leastKept(long occurrences) {
        return Math.max(2, occurrences / MOST_KEPT);
    }

    /** Adds to the counts what a document has, and returns how much that is. */
    static int count(Profile profile, Counts counts) {
        int added = profile.fieldCount;
        for (int field = 0; field < profile.fieldCount; field++) {
            counts.add(valueOf(profile, field), 1);
        }
        for (int word = 0; word < profile.wordCount; word++) {
            for (int part = 0; part < partsOf(profile, word); part++) {
                counts.add(part(profile, word, part), 1);
                added++;
            }
        }
        return added;
    }

    void keep(int hash, long count) {
        rarities.add(hash, rarity(count));
    }

    /** The rarity of what one document has alone. */
    float greatestRarity() {
        return rarity(1) * Profile.RARITY_STEP;
    }

    /** Fills in the rarities and the weights, and returns the profile's bytes with its heaviest words. */
    ByteBuffer weigh(Profile profile, HeavyWords heavy) {
        for (int field = 0; field < profile.fieldCount; field++) {
            profile.valueRarities[field] = (byte) rarities.get(valueOf(profile, field), rarest);
        }
        heavy.clear();
        seen.clear();
        for (int word = 0, end = 0; word < profile.wordCount; word = end) {
            int shortestValue = profile.weight(word);
            for (end = word + 1; end < profile.wordCount && profile.isRepeat(end); end++) {
                shortestValue = Math.min(shortestValue, profile.weight(end));
            }
            float factor = LENGTH_FACTORS[shortestValue];
            int rarity = rarities.get(profile.hashes[word], rarest);
            Arrays.fill(profile.rarities, word, end, (byte) rarity);
            Arrays.fill(profile.weights, word, end, (byte) Math.ceil(rarity * factor));
            for (int part = 0; part < partsOf(profile, word); part++) {
                offer(part(profile, word, part), part == 0 ? factor : factor * WEIGHT_OF_END, heavy);
            }
        }
        return profile.write(kept, keepHeaviest(profile));
    }

    private void offer(int hash, float factor, HeavyWords heavy) {
        int known = seen.size();
        if (seen.add(hash) == known) {
            int rarity = rarities.get(hash, 0);
            heavy.add(hash, factor * (rarity == 0 ? rarest : rarity), rarity != 0 || leastKept > 2);
        }
    }

    private int keepHeaviest(Profile profile) {
        int count = Math.min(WORDS_COMPARED, profile.wordCount);
        for (int word = 0; word < profile.wordCount; word++) {
            byWeight[word] = (long) -profile.weight(word) << Integer.SIZE | word;
        }
        if (count < profile.wordCount) {
            Arrays.sort(byWeight, 0, profile.wordCount);
        }
        for (int i = 0; i < count; i++) {
            kept[i] = (int) byWeight[i];
        }
        Arrays.sort(kept, 0, count);
        return count;
    }

    private int rarity(long count) {
        double rarity = StrictMath.log((double) (documents + UNSEEN_DOCUMENTS) / count) / Profile.RARITY_STEP;
        return (int) Math.max(1, Math.min(255, Math.round(rarity)));
    }

    private static int valueOf(Profile profile, int field) {
        return (int) mix((long) profile.paths[field] << Integer.SIZE ^ profile.values[field]);
    }

    /** A word's two ends find it in spite of a typo. The end of a phone number finds it without its prefix. */
    private static int partsOf(Profile profile, int word) {
        if (profile.isRepeat(word)) {
            return 0;
        }
        if (profile.types[word] == Profile.DIGITS) {
            return profile.length(word) >= Spelling.LEAST_PHONE_DIGITS ? 2 : 1;
        }
        return profile.length(word) > END_LENGTH ? 3 : 1;
    }

    /** Part 0 is the word, 1 its end, and 2 its start. */
    private static int part(Profile profile, int word, int part) {
        if (part == 0) {
            return profile.hashes[word];
        }
        int length = profile.types[word] == Profile.DIGITS ? Spelling.LEAST_PHONE_DIGITS : END_LENGTH;
        int from = part == 1 ? profile.textStarts[word + 1] - length : profile.textStarts[word];
        long bytes = part;
        for (int at = from; at < from + length; at++) {
            bytes = bytes << Byte.SIZE | Byte.toUnsignedInt(profile.text[at]);
        }
        return (int) mix(bytes);
    }
}
