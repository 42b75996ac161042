package org.asterixjedi.internal.match;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A pair with its final log odds, as it goes to the {@link Decision}.
 *
 * @param odds infinite if an answer has settled it
 * @param agreed the two rows' hashes where rows must agree
 * @param evidence for each field that was compared: its number, its level and, as a float, its weight
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
record Verdict(int one, int other, float odds, long[][] agreed, byte[] evidence) {
    static final int EVIDENCE_BYTES = 2 + Float.BYTES;

    double probability() {
        return Logistic.probability(odds);
    }

    /** Sorts the likeliest first, and after the summaries. */
    long key() {
        int bits = Float.floatToIntBits(odds);
        return -(long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits);
    }

    ByteBuffer bytes() {
        ByteBuffer out = ByteBuffer.allocate(4 * Integer.BYTES + 2 * agreed[0].length * Long.BYTES + evidence.length);
        out.putInt(one).putInt(other).putFloat(odds).putInt(agreed[0].length);
        for (long[] ofRow : agreed) {
            Arrays.stream(ofRow).forEach(out::putLong);
        }
        return out.put(evidence).flip();
    }

    static Verdict read(ByteBuffer in) {
        int one = in.getInt();
        int other = in.getInt();
        float odds = in.getFloat();
        long[][] agreed = new long[2][in.getInt()];
        for (long[] ofRow : agreed) {
            Arrays.setAll(ofRow, at -> in.getLong());
        }
        byte[] evidence = new byte[in.remaining()];
        in.get(evidence);
        return new Verdict(one, other, odds, agreed, evidence);
    }

    /** When grouping, a field is there once for each document, and the two add up. */
    List<MatchResults.Evidence> explain(Fields fields) {
        Map<Integer, MatchResults.Evidence> byField = new TreeMap<>();
        for (ByteBuffer in = ByteBuffer.wrap(evidence); in.hasRemaining(); ) {
            int field = in.get();
            double alike = (double) in.get() / Pair.EQUAL;
            byField.merge(
                    field,
                    new MatchResults.Evidence(fields.name(field), field >= Fields.PER_SIDE, alike, in.getFloat()),
                    (a, b) -> new MatchResults.Evidence(
                            a.path(), a.right(), (a.alike() + b.alike()) / 2, a.weight() + b.weight()));
        }
        return byField.values().stream()
                .sorted(Comparator.comparingDouble(field -> -field.weight()))
                .toList();
    }
}
