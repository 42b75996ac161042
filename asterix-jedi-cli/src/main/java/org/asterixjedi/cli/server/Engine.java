package org.asterixjedi.cli.server;

import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.asterix.common.api.IClusterManagementWork.ClusterState;
import org.apache.asterix.common.cluster.IClusterStateManager;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.service.IControllerService;
import org.apache.hyracks.control.cc.ClusterControllerService;
import org.apache.hyracks.control.common.controllers.NCConfig;
import org.apache.hyracks.control.nc.NodeControllerService;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.support.OnExit;
import org.jspecify.annotations.Nullable;

/** Starts and stops AsterixDB's controller and nodes. */
final class Engine {
    private static final int SECONDS_TO_START_WHEN_EXITING = 10;

    private final EmbeddedController controller = new EmbeddedController();
    private final List<NodeControllerService> nodes = new CopyOnWriteArrayList<>();
    private @Nullable ClusterControllerService controllerService;
    private boolean abandoned;

    /** Returns when every node has recovered and joined. The query service stays closed. */
    void start(EngineConfig config, FolderLayout layout, boolean acceptLibraries) throws Exception {
        Loopback.confineRmi();
        // The engine was written for a Jackson without limits on the depth and size of a request.
        StreamReadConstraints.overrideDefaultStreamReadConstraints(Json.READ_LIMITS);
        StreamWriteConstraints.overrideDefaultStreamWriteConstraints(Json.WRITE_LIMITS);

        ClusterControllerService service = controller.newService(config.forController(controller));
        service.start();
        controllerService = service;
        List<Callable<Boolean>> starts = new ArrayList<>();
        for (String name : layout.nodeNames()) {
            EmbeddedNode application = new EmbeddedNode(acceptLibraries);
            NCConfig nodeConfig = config.forNode(name, application);
            // The constructor takes over the calling thread's handler of uncaught exceptions.
            starts.add(() -> {
                NodeControllerService node = application.newService(nodeConfig);
                node.start();
                return nodes.add(node);
            });
        }
        runAll(starts);
        awaitNodes();
    }

    /** A node that fails to recover ends the JVM, and Ctrl-C must not have to wait for a long recovery. */
    private void awaitNodes() throws HyracksDataException, InterruptedException {
        IClusterStateManager state = controller.getApplicationContext().getClusterStateManager();
        int patience = SECONDS_TO_START_WHEN_EXITING;
        while (!state.waitForState(ClusterState.ACTIVE, 1, TimeUnit.SECONDS)) {
            if (OnExit.exiting() && --patience == 0) {
                abandoned = true;
                throw new InterruptedException();
            }
        }
    }

    /** Whether the JVM began to exit while the nodes were recovering. They are then left as a crash would leave them. */
    boolean abandoned() {
        return abandoned;
    }

    void openQueryService() throws Exception {
        controller.openQueryService();
    }

    /** Stops whatever has started: requests first, then the nodes, which flush their data, then the controller. */
    void stop() throws Exception {
        controller.closeQueryService();
        try {
            runAll(nodes.stream().map(Engine::stopping).toList());
        } finally {
            if (controllerService != null) {
                controllerService.stop();
            }
        }
    }

    private static Callable<Boolean> stopping(IControllerService service) {
        return () -> {
            service.stop();
            return true;
        };
    }

    /** Runs each step on a thread of its own, waits for all, and throws the first failure. */
    private static void runAll(List<Callable<Boolean>> steps) throws InterruptedException, ExecutionException {
        List<FutureTask<Boolean>> tasks = steps.stream().map(FutureTask::new).toList();
        List<Thread> threads =
                tasks.stream().map(task -> new Thread(task, "node-lifecycle")).toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        for (FutureTask<Boolean> task : tasks) {
            task.get();
        }
    }
}
