package org.asterixjedi.cli.command;

import java.net.URI;
import java.net.URISyntaxException;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.support.UserError;
import picocli.CommandLine.Option;

/** {@code --url}, for every command that needs a running server. */
final class UrlOption {
    private static final String LOCAL = "http://127.0.0.1:" + ServeCommand.DEFAULT_PORT;
    private static final int LAST_PORT = 65_535;

    @Option(names = "--url", paramLabel = "URL", description = "The server. Default: JEDI_URL, or " + LOCAL)
    private String url = System.getenv().getOrDefault("JEDI_URL", LOCAL);

    QueryClient client() {
        String problem = "--url must be like http://host:19002, not '" + url + "'";
        try {
            URI uri = new URI(url.contains("://") ? url : "http://" + url);
            if (!String.valueOf(uri.getScheme()).matches("https?")
                    || uri.getHost() == null
                    || uri.getPort() > LAST_PORT
                    || uri.getRawQuery() != null) {
                throw new UserError(problem);
            }
            return new QueryClient(uri);
        } catch (URISyntaxException e) {
            throw new UserError(problem, e);
        }
    }
}
