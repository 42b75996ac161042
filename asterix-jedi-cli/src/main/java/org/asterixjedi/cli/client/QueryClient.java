package org.asterixjedi.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs SQL++ on a server. Thread-safe. A failure of any kind is a {@link QueryException}. */
public final class QueryClient {
    private static final String SERVICE = "/query/service";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);

    private final String server;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();

    /** Takes the server's address, with or without {@code /query/service}. */
    public QueryClient(URI server) {
        this.server = server.toString().replaceFirst("(" + SERVICE + ")?/*$", "");
    }

    public QueryResult execute(String statements) {
        return execute(Query.of(statements));
    }

    /** Runs statements with {@code $name} parameters, whose names are given without the dollar sign. */
    public QueryResult execute(String statements, Map<String, ?> parameters) {
        Query query = Query.of(statements);
        for (Map.Entry<String, ?> parameter : parameters.entrySet()) {
            query = query.with(parameter.getKey(), parameter.getValue());
        }
        return execute(query);
    }

    public QueryResult execute(Query query) {
        List<JsonNode> rows = new ArrayList<>();
        QueryResult rest = stream(query, rows::add);
        return new QueryResult(rows, rest.warnings(), rest.plan());
    }

    /** Hands over each row as it arrives and keeps none. An error can still follow the first rows. */
    public QueryResult stream(Query query, Consumer<JsonNode> rows) {
        try {
            HttpResponse<InputStream> response = send(HttpRequest.newBuilder(URI.create(server + SERVICE))
                    .header("Content-Type", "application/json; charset=UTF-8")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(query.body())));
            try (InputStream body = response.body()) {
                if (!response.headers().firstValue("Content-Type").orElse("").contains("json")) {
                    throw notAQueryService(response);
                }
                return toResult(read(body, rows), response);
            }
        } catch (IOException e) {
            throw unanswered(e);
        }
    }

    /** Cancels the running query that was sent {@linkplain Query#withId with this id}; false if there is none. */
    public boolean cancel(String id) {
        URI uri = URI.create(server + "/admin/requests/running?client_context_id=" + URLEncoder.encode(id, UTF_8));
        try {
            HttpResponse<InputStream> response =
                    send(HttpRequest.newBuilder(uri).timeout(CONNECT_TIMEOUT).DELETE());
            response.body().close();
            return response.statusCode() == 200;
        } catch (IOException e) {
            throw unanswered(e);
        }
    }

    private HttpResponse<InputStream> send(HttpRequest.Builder request) throws IOException {
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new QueryException("interrupted while waiting for " + server, false, e);
        }
    }

    /** Streams the rows, and returns the other fields of the response. */
    private static ObjectNode read(InputStream body, Consumer<JsonNode> rows) throws IOException {
        ObjectNode fields = Json.MAPPER.createObjectNode();
        JsonParser parser = Json.MAPPER.createParser(body);
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new JsonParseException(parser, "the response is not a JSON object");
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            // Later queries of one request answer in results-0, results-1, ...
            if (parser.nextToken() == JsonToken.START_ARRAY && name.startsWith("results")) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    rows.accept(Json.MAPPER.readTree(parser));
                }
            } else {
                fields.set(name, Json.MAPPER.readTree(parser));
            }
        }
        // A connection is reused only if its response was read to the end.
        body.readAllBytes();
        return fields;
    }

    private QueryResult toResult(ObjectNode fields, HttpResponse<InputStream> response) {
        List<String> errors = fields.path("errors").findValuesAsText("msg");
        if (!errors.isEmpty()) {
            throw new QueryException(String.join("\n", errors).strip(), true, null);
        }
        if (!fields.path("status").asText().equals("success")) {
            throw notAQueryService(response);
        }
        return new QueryResult(
                List.of(),
                fields.path("warnings").findValuesAsText("msg"),
                fields.path("plans")
                        .path("optimizedLogicalPlan")
                        .asText(fields.path("plans").path("logicalPlan").asText()));
    }

    private QueryException notAQueryService(HttpResponse<InputStream> response) {
        String problem = response.statusCode() == 413
                ? "refused the request as too large (max.web.request.size)"
                : "did not answer as an AsterixDB query service (HTTP " + response.statusCode() + ")";
        return new QueryException(server + SERVICE + " " + problem, true, null);
    }

    private QueryException unanswered(IOException cause) {
        String message = cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException
                ? "no server answers at " + server + "; start one with 'jedi serve', or give its --url"
                : "the answer from " + server + " broke off: " + cause.getMessage();
        return new QueryException(message, false, cause);
    }
}
