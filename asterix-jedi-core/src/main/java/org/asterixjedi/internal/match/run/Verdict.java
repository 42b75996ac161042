package org.asterixjedi.internal.match.run;

import java.nio.ByteBuffer;
import org.asterixjedi.internal.match.model.Weights;

/**
 * A scored pair of {@linkplain Census places}, as it goes to the last step.
 *
 * @param odds its log odds, which are infinite if an answer has settled it
 * @param contradicts whether its rows are plainly two things
 * @param weights the {@linkplain Weights#byField fields' weights}, if it may be shown
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
record Verdict(
        int one, int other, float odds, boolean contradicts, long[] agreed, long[] otherAgreed, float[] weights) {
    ByteBuffer bytes() {
        ByteBuffer out = ByteBuffer.allocate(Long.BYTES * (3 + 2 * agreed.length + weights.length));
        out.putInt(one).putInt(other).putFloat(odds).put((byte) (contradicts ? 1 : 0));
        RowLayout.put(otherAgreed, RowLayout.put(agreed, out));
        for (int field = 0; field < weights.length; field++) {
            if (weights[field] != 0) {
                out.put((byte) field).putFloat(weights[field]);
            }
        }
        return out.flip();
    }

    static Verdict read(ByteBuffer in) {
        int one = in.getInt();
        int other = in.getInt();
        float odds = in.getFloat();
        boolean contradicts = in.get() == 1;
        long[] agreed = RowLayout.agreed(in);
        long[] otherAgreed = RowLayout.agreed(in);
        float[] weights = new float[in.hasRemaining() ? in.get(in.limit() - 1 - Float.BYTES) + 1 : 0];
        while (in.hasRemaining()) {
            weights[in.get()] = in.getFloat();
        }
        return new Verdict(one, other, odds, contradicts, agreed, otherAgreed, weights);
    }
}
