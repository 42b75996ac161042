package org.asterixjedi.internal.steps;

import java.io.IOException;
import java.nio.ByteBuffer;

/** One step of one partition, for one thread at a time. */
public interface Step {
    /** Takes a block of an {@link Outbox}, between the buffer's position and its limit. */
    void receive(ByteBuffer block) throws IOException;

    /** Called once the step before has finished on all partitions. */
    void finish() throws IOException;

    /** Called last on a cluster, however the step has ended. */
    default void release() throws IOException {}

    interface Receiver {
        void receive(ByteBuffer block) throws IOException;
    }

    interface Ending {
        void run() throws IOException;
    }

    static Step of(Receiver receiver, Ending ending) {
        return of(receiver, ending, () -> {});
    }

    static Step of(Receiver receiver, Ending ending, Ending releasing) {
        return new Step() {
            @Override
            public void receive(ByteBuffer block) throws IOException {
                receiver.receive(block);
            }

            @Override
            public void finish() throws IOException {
                ending.run();
            }

            @Override
            public void release() throws IOException {
                releasing.run();
            }
        };
    }

    /** This step, with more to do when it has finished. */
    default Step then(Ending more) {
        return of(this::receive, () -> {
            finish();
            more.run();
        });
    }
}
