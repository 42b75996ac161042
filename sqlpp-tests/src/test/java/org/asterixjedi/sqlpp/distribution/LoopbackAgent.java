package org.asterixjedi.sqlpp.distribution;

import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/**
 * A Java agent that keeps a stock server on loopback. AsterixDB binds its HTTP, RMI and client sockets to "any address"
 * whatever its settings say. The JDK has one cached object for that address, and this makes it 127.0.0.1.
 */
public final class LoopbackAgent {
    private LoopbackAgent() {}

    /** Runs before the server's main method. If it throws, the JVM exits before it has opened a socket. */
    public static void premain(String arguments) throws ReflectiveOperationException {
        Field implementation = InetAddress.class.getDeclaredField("impl");
        implementation.setAccessible(true);
        Object addresses = implementation.get(null);
        Field anyAddress = addresses.getClass().getDeclaredField("anyLocalAddress");
        anyAddress.setAccessible(true);
        anyAddress.set(addresses, InetAddress.getLoopbackAddress());
        if (!new InetSocketAddress(0).getAddress().isLoopbackAddress()) {
            throw new IllegalStateException("this JDK cannot be kept on loopback");
        }
    }
}
