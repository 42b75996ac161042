package org.asterixjedi.index.engine;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.app.nc.RecoveryManager;
import org.apache.asterix.common.api.INcApplicationContext;
import org.apache.hyracks.api.lifecycle.LifeCycleComponentManager;

/** Applies the mends of a node at the moment when it has its storage and has not yet begun to recover. */
public final class NodeMends {
    private NodeMends() {}

    /** Call on the thread that starts a process, before the node has its storage. Does nothing on a controller. */
    public static void install() {
        // The engine gives an extension no handle on its node before recovery, but leaves this one on the thread.
        if (Thread.currentThread().getUncaughtExceptionHandler() instanceof LifeCycleComponentManager node) {
            List<Object> components = new Registrations();
            components.addAll((List<?>) Reflection.read(node, "components"));
            Reflection.write(node, "components", components);
        }
    }

    /** The node's list of components, which sees each as it is added. */
    private static final class Registrations extends ArrayList<Object> {
        private static final long serialVersionUID = 1L;

        @Override
        public boolean add(Object component) {
            if (component instanceof RecoveryManager) {
                INcApplicationContext node = (INcApplicationContext) Reflection.read(component, "appCtx");
                DropWithoutReplicasMend.install(node);
                return super.add(RecoveryMend.install(node));
            }
            return super.add(component);
        }
    }
}
