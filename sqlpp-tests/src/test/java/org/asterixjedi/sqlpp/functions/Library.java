package org.asterixjedi.sqlpp.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.UUID;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.server.LibraryEndpoint;

/** Installs the UDF library in the way that docs/cluster.md describes. */
public final class Library {
    private Library() {}

    /** Creates the dataverse {@code jedi}, uploads the zip and runs the script. */
    public static void install(QueryClient client, LibraryEndpoint endpoint, byte[] zip, String script)
            throws IOException, InterruptedException {
        client.execute("CREATE DATAVERSE jedi IF NOT EXISTS;");
        String boundary = "--" + UUID.randomUUID();
        String part = boundary + "\r\nContent-Disposition: form-data; name=";
        ByteArrayOutputStream form = new ByteArrayOutputStream();
        form.writeBytes((part + "\"type\"\r\n\r\njava\r\n").getBytes(UTF_8));
        form.writeBytes((part + "\"data\"; filename=\"udf.zip\"\r\n\r\n").getBytes(UTF_8));
        form.writeBytes(zip);
        form.writeBytes(("\r\n" + boundary + "--\r\n").getBytes(UTF_8));
        HttpRequest upload = HttpRequest.newBuilder(URI.create(endpoint.uri() + "/jedi/asterix_jedi"))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Authorization", endpoint.authorization())
                .header("Content-Type", "multipart/form-data; boundary=" + boundary.substring(2))
                .POST(HttpRequest.BodyPublishers.ofByteArray(form.toByteArray()))
                .build();
        HttpResponse<String> response = HttpClient.newHttpClient().send(upload, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as("upload: %s", response.body()).isEqualTo(200);
        client.execute(script);
    }

    /** The script's declarations, for whatever dataverse is in use. */
    public static String declarations(String script) {
        return script.replace("USE jedi;", "");
    }
}
