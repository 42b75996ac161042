package org.asterixjedi.internal.function;

import org.apache.hyracks.util.StorageUtil;
import org.asterixjedi.internal.distance.Distances;

/** The memory budget of one distance computation in this process. */
public final class DistanceMemory {
    /** The name of the setting, in the extension's section of {@code cc.conf} and in a UDF's resources. */
    public static final String SETTING = "jedi.distance.memory";

    /** Every partition of a node may be computing at once, beside the engine's own buffers. */
    private static final int DEFAULT_SHARES_OF_HEAP = 16;

    private static volatile long budget =
            Math.min(Distances.DEFAULT_MEMORY_BUDGET, Runtime.getRuntime().maxMemory() / DEFAULT_SHARES_OF_HEAP);

    private DistanceMemory() {}

    /** Sets the budget to a size such as {@code 256MB}, or throws {@link IllegalArgumentException}. */
    public static void configure(String size) {
        budget = parse(size);
    }

    /** The bytes in a size such as {@code 256MB}, or an {@link IllegalArgumentException} that names the setting. */
    public static long parse(String size) {
        String problem = SETTING + " must be a positive size such as 256MB, but is \"" + size + "\"";
        long bytes;
        try {
            bytes = StorageUtil.getByteValue(size);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(problem, e);
        }
        if (bytes <= 0) {
            throw new IllegalArgumentException(problem);
        }
        return bytes;
    }

    /** The budget in bytes. */
    public static long budget() {
        return budget;
    }

    /** The distances for one thread, within the budget. */
    public static Distances newDistances() {
        return new Distances(budget);
    }
}
