package org.asterixjedi.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.testing.Child;

/** Headless Chromium, through the few WebDriver commands that the test needs. Selenium would change AsterixDB's Guava. */
final class Browser implements AutoCloseable {
    static final String LEFT_ARROW = Character.toString(0xE012);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Child driver = new Child(new ProcessBuilder("chromedriver", "--port=0"));
    private String session = "";

    Browser() throws IOException {}

    void open(URI page, Path profile) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE "
                        + Objects.requireNonNullElse(page.getHost(), "127.0.0.1"),
                "--window-size=1400,1500",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            arguments.add("--no-sandbox");
        }
        session = "http://127.0.0.1:" + driver.awaitOutput("started successfully on port (\\d+)") + "/session";
        Object capabilities = Map.of(
                "alwaysMatch",
                Map.of(
                        "goog:chromeOptions",
                        Map.of("args", arguments),
                        "goog:loggingPrefs",
                        Map.of("performance", "ALL")));
        session += "/"
                + post("", Map.of("capabilities", capabilities))
                        .path("sessionId")
                        .asText();
        post("/url", Map.of("url", page));
    }

    JsonNode script(String code, Object... arguments) throws IOException, InterruptedException {
        return post("/execute/sync", Map.of("script", code, "args", arguments));
    }

    void click(String selector) throws IOException, InterruptedException {
        post(element(selector) + "/click", Map.of());
    }

    void type(String selector, String keys) throws IOException, InterruptedException {
        post(element(selector) + "/value", Map.of("text", keys));
    }

    /** The addresses that the open page has asked for, its own included. */
    List<String> requests() throws IOException, InterruptedException {
        String page = script("return location.href").asText();
        List<String> addresses = new ArrayList<>();
        for (JsonNode entry : post("/se/log", Map.of("type", "performance"))) {
            JsonNode event =
                    Json.MAPPER.readTree(entry.path("message").asText()).path("message");
            if (event.path("method").asText().equals("Network.requestWillBeSent")
                    && event.at("/params/documentURL").asText().equals(page)) {
                addresses.add(event.at("/params/request/url").asText());
            }
        }
        return addresses;
    }

    private String element(String selector) throws IOException, InterruptedException {
        return "/element/"
                + post("/element", Map.of("using", "css selector", "value", selector))
                        .elements()
                        .next()
                        .asText();
    }

    /** Waits until the elements that match show this text. */
    void awaitText(String selector, String text) {
        String code = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join(' ')";
        await().atMost(Child.PATIENCE.dividedBy(3))
                .untilAsserted(() -> assertThat(script(code, selector).asText()).contains(text));
    }

    void screenshot(Path file) throws IOException, InterruptedException {
        Files.write(
                file, Base64.getDecoder().decode(send(request("/screenshot")).asText()));
    }

    private JsonNode post(String path, Object body) throws IOException, InterruptedException {
        return send(request(path).POST(HttpRequest.BodyPublishers.ofByteArray(Json.MAPPER.writeValueAsBytes(body))));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(session + path)).timeout(Child.PATIENCE);
    }

    private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Json.MAPPER.readTree(response.body()).path("value");
    }

    @Override
    public void close() throws IOException {
        driver.close();
    }
}
