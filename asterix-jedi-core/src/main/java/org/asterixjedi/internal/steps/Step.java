package org.asterixjedi.internal.steps;

import java.io.IOException;
import java.nio.ByteBuffer;

/** One step of one partition, for one thread at a time. */
public interface Step {
    /** Takes a block of an {@link Outbox}, between the buffer's position and its limit. */
    void receive(ByteBuffer block) throws IOException;

    /** Called once the step before has finished on all partitions. */
    void finish() throws IOException;
}
