package org.asterixjedi.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.net.URL;
import java.util.concurrent.ConcurrentMap;
import org.apache.commons.io.IOUtils;
import org.apache.hyracks.http.api.IServletRequest;
import org.apache.hyracks.http.api.IServletResponse;
import org.apache.hyracks.http.server.StaticResourceServlet;
import org.apache.hyracks.http.server.utils.HttpUtil;

/**
 * Serves AsterixDB's web console. Its script has port 19002 built in, and would talk to whichever server is there, so
 * it is sent with the port of the page instead.
 */
final class ConsoleServlet extends StaticResourceServlet {
    private static final String FIXED_PORT = "\":19002/";
    private static final String PORT_OF_PAGE = "\":\"+(self.location.port||80)+\"/";

    ConsoleServlet(ConcurrentMap<String, Object> context) {
        super(context, new String[] {"/", "/dashboard/*"});
    }

    @Override
    protected void get(IServletRequest request, IServletResponse response) throws IOException {
        String path = HttpUtil.trimQuery(request.getHttpRequest().uri());
        URL script = path.matches("/dashboard/main\\.\\w+\\.js") ? getClass().getResource(path) : null;
        // Inside another site's frame, the console could be clicked unawares.
        response.setHeader("X-Frame-Options", "DENY");
        if (script != null) {
            response.setStatus(HttpResponseStatus.OK);
            HttpUtil.setContentType(response, "application/javascript; charset=utf-8");
            response.writer().write(IOUtils.toString(script, UTF_8).replace(FIXED_PORT, PORT_OF_PAGE));
        } else if (path.contains("..")) {
            response.setStatus(HttpResponseStatus.NOT_FOUND);
        } else {
            deliverResource(path.matches("/|/dashboard/?") ? "/dashboard/index.html" : path, response);
        }
    }
}
