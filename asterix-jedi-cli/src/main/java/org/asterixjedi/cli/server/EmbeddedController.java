package org.asterixjedi.cli.server;

import java.net.BindException;
import java.util.List;
import org.apache.asterix.algebra.base.ILangExtension.Language;
import org.apache.asterix.common.api.IRequestTracker;
import org.apache.asterix.common.config.ExternalProperties;
import org.apache.asterix.common.utils.Servlets;
import org.apache.asterix.hyracks.bootstrap.CCApplication;
import org.apache.hyracks.api.network.INetworkSecurityManager;
import org.apache.hyracks.control.cc.ClusterControllerService;
import org.apache.hyracks.control.common.controllers.CCConfig;
import org.apache.hyracks.http.api.IServlet;
import org.apache.hyracks.http.server.HttpServer;

/** The cluster controller, with the query service and the web console on one loopback port and no other HTTP port. */
final class EmbeddedController extends CCApplication {
    ClusterControllerService newService(CCConfig config) throws Exception {
        return new ClusterControllerService(config, this) {
            @Override
            public INetworkSecurityManager getNetworkSecurityManager() {
                return new OutgoingOnlyClients(super.getNetworkSecurityManager());
            }

            @Override
            protected void startWebServers() {
                // The Hyracks admin API cannot be kept to loopback, and nothing here needs it.
            }

            @Override
            protected void stopWebServers() {}
        };
    }

    @Override
    protected void configureServers() {
        // Left to openQueryService, so that no request meets a cluster that is half started.
    }

    @Override
    protected IServlet createServlet(HttpServer server, String key, String... paths) {
        return key.equals(Servlets.QUERY_SERVICE)
                ? new EmbeddedQueryService(
                        server.ctx(),
                        paths,
                        appCtx,
                        ccExtensionManager.getCompilationProvider(Language.SQLPP),
                        getStatementExecutorFactory())
                : super.createServlet(server, key, paths);
    }

    void openQueryService() throws Exception {
        ExternalProperties properties = appCtx.getExternalProperties();
        LocalHttpServer server = new LocalHttpServer(webManager, setupJSONAPIServer(properties));
        server.addServlet(new ConsoleServlet(server.ctx()));
        try {
            server.start();
        } catch (BindException e) {
            throw Loopback.unavailable(properties.getAPIServerPort(), e);
        }
        webManager.add(server);
    }

    @Override
    protected void installShutdownHook() {
        // The engine's hooks would stop the controller and the nodes all at once; EmbeddedCluster keeps an order.
    }

    void closeQueryService() throws Exception {
        if (webManager != null) {
            IRequestTracker tracker = appCtx.getRequestTracker();
            List.copyOf(tracker.getRunningRequests())
                    .forEach(request -> EmbeddedQueryService.tryCancel(tracker, request));
            LocalHttpServer.stopAll(webManager);
        }
    }
}
