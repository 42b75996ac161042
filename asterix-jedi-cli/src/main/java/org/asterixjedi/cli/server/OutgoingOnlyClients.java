package org.asterixjedi.cli.server;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.hyracks.api.network.INetworkSecurityManager;
import org.apache.hyracks.api.network.ISocketChannel;
import org.apache.hyracks.api.network.ISocketChannelFactory;
import org.apache.hyracks.ipc.impl.IPCConnectionManager;
import org.apache.hyracks.ipc.security.NetworkSecurityManager;
import org.apache.hyracks.ipc.sockets.PlainSocketChannelFactory;

/**
 * Closes the listener that each Hyracks client opens on every interface and never needs.
 *
 * <p>{@code HyracksConnection} and {@code ResultDirectory} bind it in their constructors, with no setting against it,
 * and would deserialize whatever arrives there. The first code of ours that they call is this factory, on the thread
 * that owns the listener, as they connect a moment later. A peer that got in within that moment is dropped unread.
 */
final class OutgoingOnlyClients extends NetworkSecurityManager implements ISocketChannelFactory {
    OutgoingOnlyClients(INetworkSecurityManager stock) {
        super(stock.getConfiguration());
    }

    @Override
    public ISocketChannelFactory getSocketChannelFactory() {
        return this;
    }

    @Override
    public ISocketChannel createClientChannel(SocketChannel channel) {
        closeWildcardListener();
        return PlainSocketChannelFactory.INSTANCE.createClientChannel(channel);
    }

    @Override
    public ISocketChannel createServerChannel(SocketChannel channel) {
        if (!channel.socket().getInetAddress().isLoopbackAddress()) {
            try {
                channel.close();
            } catch (IOException e) {
                throw new IllegalStateException("cannot drop a connection from another machine", e);
            }
        }
        return PlainSocketChannelFactory.INSTANCE.createServerChannel(channel);
    }

    private static void closeWildcardListener() {
        Thread thread = Thread.currentThread();
        if (!IPCConnectionManager.class.equals(thread.getClass().getEnclosingClass())) {
            return;
        }
        try {
            Object manager = FieldUtils.readField(thread, "this$0", true);
            ServerSocket listener =
                    ((ServerSocketChannel) FieldUtils.readField(manager, "serverSocketChannel", true)).socket();
            if (listener.getInetAddress().isAnyLocalAddress()) {
                listener.close();
            }
        } catch (IllegalAccessException | IOException e) {
            throw new IllegalStateException("cannot close a Hyracks client's listener", e);
        }
    }
}
