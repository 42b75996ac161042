package org.asterixjedi.bench.algorithms;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.IntSupplier;

/** Measures a computation by the thread's CPU time and allocation, and checks its answer every time. */
public final class Meter {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private static final long BATCH_NANOS = 20_000_000;
    private static final long ENOUGH_NANOS = 1_000_000_000;
    private static final int BATCHES = 5;

    private Meter() {}

    /** Microseconds a call: the best of five batches, or of fewer where calls are slow. */
    public static double microseconds(IntSupplier computation, int expected) {
        double best = Double.MAX_VALUE;
        long begin = THREADS.getCurrentThreadCpuTime();
        for (int batch = 0; batch < BATCHES && THREADS.getCurrentThreadCpuTime() - begin < ENOUGH_NANOS; batch++) {
            long start = THREADS.getCurrentThreadCpuTime();
            long elapsed = 0;
            int calls = 0;
            while (elapsed < BATCH_NANOS) {
                // Doubling keeps the cost of reading the clock out of short calls.
                for (int more = calls + 1; more > 0; more--, calls++) {
                    check(computation.getAsInt(), expected);
                }
                elapsed = THREADS.getCurrentThreadCpuTime() - start;
            }
            best = Math.min(best, elapsed / 1e3 / calls);
        }
        return best;
    }

    static long allocatedBytes(IntSupplier computation, int expected) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        check(computation.getAsInt(), expected);
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    static void check(int actual, int expected) {
        if (actual != expected) {
            throw new IllegalStateException("wrong answer: " + actual + " instead of " + expected);
        }
    }
}
