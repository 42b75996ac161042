package org.asterixjedi.cli.server;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** The one address that the cluster listens on, and its ports. */
final class Loopback {
    static final String HOST = "127.0.0.1";

    // Below the range that systems give to outgoing connections, which could take a port between choice and use.
    private static final int FIRST_PORT = 20_000;
    private static final int END_PORT = 32_000;
    private static final int ATTEMPTS = 200;
    private static final Set<Integer> CHOSEN = ConcurrentHashMap.newKeySet();

    private Loopback() {}

    static InetSocketAddress address(int port) {
        return new InetSocketAddress(InetAddresses.forString(HOST), port);
    }

    /** A free port. The engine publishes its ports from its configuration, so it cannot be given port 0. */
    static int freePort() {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(FIRST_PORT, END_PORT);
            try {
                tryBind(port);
            } catch (IOException taken) {
                continue;
            }
            if (CHOSEN.add(port)) {
                return port;
            }
        }
        throw new ClusterException("found no free port on " + HOST);
    }

    static int requireFree(int port) {
        try {
            tryBind(port);
        } catch (IOException e) {
            throw unavailable(port, e);
        }
        CHOSEN.add(port);
        return port;
    }

    static ClusterException unavailable(int port, IOException cause) {
        String reason = String.valueOf(cause.getMessage());
        String problem = reason.contains("in use") ? "is in use" : "cannot be opened (" + reason + ")";
        return new ClusterException("port " + port + " " + problem + "; choose another with --port", cause);
    }

    private static void tryBind(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address(port));
        }
    }

    /** The engine exports its metadata objects through the JVM's default RMI sockets, which are on every interface. */
    static synchronized void confineRmi() throws IOException {
        System.setProperty("java.rmi.server.hostname", HOST);
        if (!(RMISocketFactory.getSocketFactory() instanceof RmiSockets)) {
            RMISocketFactory.setSocketFactory(new RmiSockets());
        }
    }

    private static final class RmiSockets extends RMISocketFactory {
        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return new Socket(host, port);
        }

        @Override
        public ServerSocket createServerSocket(int port) throws IOException {
            return new ServerSocket(port, 0, address(port).getAddress());
        }
    }
}
