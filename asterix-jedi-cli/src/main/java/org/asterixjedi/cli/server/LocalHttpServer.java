package org.asterixjedi.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.hyracks.http.server.HttpServer;
import org.apache.hyracks.http.server.HttpServerHandler;
import org.apache.hyracks.http.server.WebManager;

/**
 * Serves the servlets of the engine's HTTP servers, which would listen on every interface, to this machine only.
 *
 * <p>SQL++ can read the server's files and needs no login, so a web page must not get a browser to send any. A foreign
 * Host gives away DNS rebinding, a foreign Origin a cross-site POST, and Sec-Fetch-Site a cross-site GET.
 */
final class LocalHttpServer extends HttpServer {
    // Any port, so that an SSH tunnel works.
    private static final Pattern LOCAL_HOST =
            Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

    /** Takes the port and the servlets of {@code stock}, which is never started. */
    LocalHttpServer(WebManager manager, HttpServer stock) {
        super(
                manager.getBosses(),
                manager.getWorkers(),
                Loopback.address(stock.getAddress().getPort()),
                stock.getConfig(),
                null);
        ctx().putAll(stock.ctx());
        stock.getServlets().forEach(this::addServlet);
    }

    /** Stops without the four quiet seconds that {@link WebManager#stop} would wait. */
    static void stopAll(WebManager manager) throws Exception {
        for (HttpServer server : manager.getServers()) {
            server.stop();
        }
        manager.getWorkers().shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
        manager.getBosses().shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
    }

    @Override
    protected HttpServerHandler<LocalHttpServer> createHttpHandler(int chunkSize) {
        return new HttpServerHandler<>(this, chunkSize) {
            @Override
            protected void channelRead0(ChannelHandlerContext context, Object message) {
                refusal((FullHttpRequest) message)
                        .ifPresentOrElse(reason -> refuse(context, reason), () -> super.channelRead0(context, message));
            }
        };
    }

    private static Optional<String> refusal(FullHttpRequest request) {
        HttpHeaders headers = request.headers();
        String host = headers.get(HttpHeaderNames.HOST, "");
        if (!LOCAL_HOST.matcher(host).matches()) {
            return Optional.of("the Host must be localhost or " + Loopback.HOST);
        }
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
            return Optional.of("the Origin must be this server");
        }
        String site = headers.get("Sec-Fetch-Site", "none");
        boolean linkToConsole = request.uri().equals("/") && "document".equals(headers.get("Sec-Fetch-Dest"));
        if (!site.equals("none") && !site.equals("same-origin") && !linkToConsole) {
            return Optional.of("another site must not send requests to this server");
        }
        return Optional.empty();
    }

    private static void refuse(ChannelHandlerContext context, String reason) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1,
                HttpResponseStatus.FORBIDDEN,
                Unpooled.copiedBuffer("Refused: " + reason + ".\n", UTF_8));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, "text/plain; charset=utf-8")
                .set(HttpHeaderNames.CONNECTION, "close")
                .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes());
        context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
    }
}
