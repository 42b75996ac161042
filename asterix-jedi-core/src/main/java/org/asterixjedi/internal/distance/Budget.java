package org.asterixjedi.internal.distance;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.asterixjedi.internal.tree.LimitException;

/** The memory and the time that a group of algorithms use. Their buffers grow here, and their loops report here. */
public final class Budget {
    private static final int STEPS_BETWEEN_CHECKS = 1 << 16;
    private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    private final long memoryBudget;
    private long heldBytes;
    private long steps;
    private long nextCheck;

    public Budget(long memoryBudget) {
        if (memoryBudget <= 0) {
            throw new IllegalArgumentException("the memory budget must be at least 1 byte, but is " + memoryBudget);
        }
        this.memoryBudget = memoryBudget;
    }

    long memoryBudget() {
        return memoryBudget;
    }

    /** The size of all buffers handed out. */
    long heldBytes() {
        return heldBytes;
    }

    /** The work reported so far, in inner-loop steps. Unlike a clock, it is the same in every run. */
    long steps() {
        return steps;
    }

    /** Counts work, and throws {@link CancellationException} if the thread has been interrupted. It stays so. */
    public void spend(long work) {
        steps += work;
        if (steps >= nextCheck) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the distance computation was interrupted");
            }
            nextCheck = steps + STEPS_BETWEEN_CHECKS;
        }
    }

    /** Returns the buffer if it is long enough, or else one of zeros to replace it. */
    public int[] atLeast(int[] buffer, long length) {
        return length <= buffer.length ? buffer : replace(buffer, length + Math.min(length / 2, 4096), false);
    }

    /** As {@link #atLeast}, but keeps the content. */
    int[] extended(int[] buffer, long length) {
        return length <= buffer.length ? buffer : replace(buffer, length + length / 2, true);
    }

    private int[] replace(int[] buffer, long length, boolean keepContent) {
        long addedBytes = (length - buffer.length) * Integer.BYTES;
        if (length > MAX_ARRAY_LENGTH || heldBytes + addedBytes > memoryBudget) {
            throw overBudget();
        }
        heldBytes += addedBytes;
        try {
            return keepContent ? Arrays.copyOf(buffer, (int) length) : new int[(int) length];
        } catch (OutOfMemoryError e) {
            throw LimitException.heapExhausted("for the distance computation", e);
        }
    }

    private LimitException overBudget() {
        String limit = memoryBudget % (1 << 20) == 0 ? (memoryBudget >> 20) + " MB" : memoryBudget + " bytes";
        return new LimitException("the distance computation exceeds the memory budget of " + limit
                + "; compare with a smaller threshold, or raise the budget");
    }
}
