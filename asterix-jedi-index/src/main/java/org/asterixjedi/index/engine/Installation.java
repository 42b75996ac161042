package org.asterixjedi.index.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.asterix.app.nc.RecoveryManager;
import org.apache.asterix.common.api.INcApplicationContext;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.hyracks.api.lifecycle.LifeCycleComponentManager;

/** Installs the {@link Workaround}s that change the running engine, as a process starts. The others act on a statement. */
public final class Installation {
    private Installation() {}

    /** Call on the thread that starts a process, before a node has its storage. */
    public static void atStart() {
        Workaround.EMPTY_OBJECT_PARAMETER.install(EmptyObjectWorkaround::install);
        if (StackWalker.getInstance()
                .walk(calls -> calls.anyMatch(call -> call.getClassName().endsWith(".NCExtensionManager")))) {
            onNode();
        }
        Workaround.log();
    }

    /** Call before the controller takes statements. */
    public static void onController(ICcApplicationContext controller) {
        Workaround locks = Stream.of(Workaround.COMPACT_LOCK, Workaround.LOAD_LOCK)
                .filter(Workaround::isOn)
                .findFirst()
                .orElse(Workaround.FEED_DURING_BUILD);
        locks.install(() -> DatasetLocksWorkaround.install(controller));
    }

    static void onNode() {
        (Workaround.RECOVERY.isOn() ? Workaround.RECOVERY : Workaround.DROP_WITHOUT_REPLICAS).install(() -> {
            // The engine gives an extension no handle on its node before recovery, but leaves this one on the thread.
            if (!(Thread.currentThread().getUncaughtExceptionHandler() instanceof LifeCycleComponentManager node)) {
                throw new IllegalStateException("the node is not started by the thread that made it");
            }
            List<Object> components = new Registrations();
            components.addAll((List<?>) Reflection.read(node, "components"));
            Reflection.write(node, "components", components);
        });
    }

    /** The node's list of components, which so sees the moment when the node has its storage and has not begun to recover. */
    private static final class Registrations extends ArrayList<Object> {
        private static final long serialVersionUID = 1L;

        @Override
        public boolean add(Object component) {
            if (!(component instanceof RecoveryManager)) {
                return super.add(component);
            }
            INcApplicationContext node = (INcApplicationContext) Reflection.read(component, "appCtx");
            Workaround.DROP_WITHOUT_REPLICAS.install(() -> DropWithoutReplicasWorkaround.install(node));
            Workaround.RECOVERY.install(() -> RecoveryWorkaround.install(node));
            return super.add(node.getTransactionSubsystem().getRecoveryManager());
        }
    }
}
