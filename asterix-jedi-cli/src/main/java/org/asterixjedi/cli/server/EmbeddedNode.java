package org.asterixjedi.cli.server;

import org.apache.asterix.hyracks.bootstrap.NCApplication;
import org.apache.hyracks.api.network.INetworkSecurityManager;
import org.apache.hyracks.control.common.controllers.NCConfig;
import org.apache.hyracks.control.nc.NodeControllerService;

/** A node controller. It opens its HTTP port, on loopback, only where UDF libraries may be installed. */
final class EmbeddedNode extends NCApplication {
    private final boolean acceptsLibraries;

    EmbeddedNode(boolean acceptsLibraries) {
        this.acceptsLibraries = acceptsLibraries;
    }

    NodeControllerService newService(NCConfig config) throws Exception {
        return new NodeControllerService(config, this) {
            @Override
            public INetworkSecurityManager getNetworkSecurityManager() {
                return new OutgoingOnlyClients(super.getNetworkSecurityManager());
            }
        };
    }

    @Override
    protected void configureServers() throws Exception {
        if (acceptsLibraries) {
            super.configureServers();
            webManager.getServers().replaceAll(stock -> new LocalHttpServer(webManager, stock));
        }
    }

    @Override
    protected void installShutdownHook() {
        // See EmbeddedController.
    }

    @Override
    public void stop() throws Exception {
        LocalHttpServer.stopAll(webManager);
        super.stop();
    }
}
