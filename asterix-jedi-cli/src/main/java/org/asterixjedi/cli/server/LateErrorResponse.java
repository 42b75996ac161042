package org.asterixjedi.cli.server;

import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import org.apache.hyracks.http.api.IServletResponse;
import org.apache.hyracks.http.server.ChunkedResponse;

/**
 * Lets the query service report a statement that fails after an earlier one has sent rows.
 *
 * <p>The engine cuts the connection when the HTTP status changes too late, and the message is lost. With the status
 * left alone, the response ends with its {@code errors} field.
 */
record LateErrorResponse(ChunkedResponse stock) implements IServletResponse {
    @Override
    public void setStatus(HttpResponseStatus status) {
        if (!stock.isHeaderSent()) {
            stock.setStatus(status);
        }
    }

    @Override
    public IServletResponse setHeader(CharSequence name, Object value) throws IOException {
        stock.setHeader(name, value);
        return this;
    }

    @Override
    public PrintWriter writer() {
        return stock.writer();
    }

    @Override
    public OutputStream outputStream() {
        return stock.outputStream();
    }

    @Override
    public ChannelFuture lastContentFuture() {
        return stock.lastContentFuture();
    }

    @Override
    public void notifyChannelWritable() {
        stock.notifyChannelWritable();
    }

    @Override
    public void notifyChannelInactive() {
        stock.notifyChannelInactive();
    }

    @Override
    public void cancel() {
        stock.cancel();
    }

    @Override
    public void close() throws IOException {
        stock.close();
    }
}
