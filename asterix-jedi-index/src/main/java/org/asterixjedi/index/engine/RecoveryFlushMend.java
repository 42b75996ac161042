package org.asterixjedi.index.engine;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.context.GlobalVirtualBufferCache;
import org.apache.hyracks.api.lifecycle.ILifeCycleComponent;
import org.apache.hyracks.api.lifecycle.LifeCycleComponentManager;

/**
 * Keeps a node from flushing for lack of memory while it replays its log.
 *
 * <p>The engine marks such a flush as holding the whole log, though it holds only what was replayed so far. If the log
 * goes on to a flush of its own, as it does after a crash during a flush, the node fails to start, and the start after
 * that skips the rest of the log. An index of many keys a record makes that likely. Replay needs no such flush: it
 * repeats the flushes that are in the log, so it takes no more memory than the writes did.
 */
public final class RecoveryFlushMend implements ILifeCycleComponent {
    private static final String FLUSH_THRESHOLD = "flushPageBudget";

    private Runnable restore = () -> {};

    private RecoveryFlushMend() {}

    /** Call on the thread that starts a process, before the node has its storage. Does nothing on a controller. */
    public static void install() {
        // The engine gives an extension no handle on its node before recovery, but leaves this one on the thread.
        if (Thread.currentThread().getUncaughtExceptionHandler() instanceof LifeCycleComponentManager node) {
            RecoveryFlushMend mend = new RecoveryFlushMend();
            node.register(mend);
            List<Object> components = mend.new Registrations();
            components.addAll((List<?>) Reflection.read(node, "components"));
            Reflection.write(node, "components", components);
        }
    }

    /** The node starts its components once it has recovered. */
    @Override
    public void start() {
        restore.run();
    }

    @Override
    public void dumpState(OutputStream out) {}

    @Override
    public void stop(boolean dumpState, OutputStream out) {}

    private void holdFlushes(GlobalVirtualBufferCache memory) {
        Object threshold = Reflection.read(memory, FLUSH_THRESHOLD);
        Reflection.write(memory, FLUSH_THRESHOLD, Integer.MAX_VALUE);
        restore = () -> Reflection.write(memory, FLUSH_THRESHOLD, threshold);
    }

    /** The node's list of components, which sees the memory for writes as it is added. */
    private final class Registrations extends ArrayList<Object> {
        private static final long serialVersionUID = 1L;

        @Override
        public boolean add(Object component) {
            if (component instanceof GlobalVirtualBufferCache memory) {
                holdFlushes(memory);
            }
            return super.add(component);
        }
    }
}
