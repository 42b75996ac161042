package org.asterixjedi.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.ListeningSockets;
import org.asterixjedi.testing.Outcome;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bin/jedi serve} as a process of its own. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class ServeProcessTest {
    private static final String QUERY = "GET /query/service?statement=1";
    private static Launcher launcher;
    private static Path data;
    private static Child server;
    private static URI uri;
    private static URI udf;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        launcher = Launcher.in(home);
        data = home.resolve("my data, 100%");
        server = new Child(launcher.jedi("serve", "--data", data.toString(), "--port", "0", "--nodes", "2", "--udf"));
        uri = server.awaitReady();
        udf = URI.create(server.awaitOutput("^udf (\\S+) "));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        ServerLog.inDataFolder(data).assertClean();
    }

    @Test
    void everySocketIsOnLoopback() throws IOException {
        // The engine opens further sockets for the first result, on the controller and on a node.
        assertThat(send(uri, QUERY, "Host: localhost")).contains("success");
        assertThat(send(udf, QUERY, "Host: localhost")).contains("success");
        assertThat(ListeningSockets.of(server.pid()))
                .hasSizeGreaterThan(10)
                .anyMatch(socket -> socket.getPort() == uri.getPort())
                .allMatch(socket -> socket.getAddress().isLoopbackAddress());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | Host: localhost:8000               | Origin: http://localhost:8000
            200 | Host: 127.0.0.1                    | Sec-Fetch-Site: same-origin
            403 | Host: example.test                 | Accept: */*
            403 | Host: localhost.example.test       | Accept: */*
            403 | Host: example.test                 | Origin: http://example.test
            403 | Accept: */*                        | Accept: */*
            403 | Host: localhost                    | Origin: https://example.test
            403 | Host: localhost                    | Origin: http://localhost:3000
            403 | Host: localhost                    | Origin: null
            403 | Host: localhost                    | Sec-Fetch-Site: cross-site
            """)
    void aForeignHostOrOriginIsRefused(int status, String first, String second) throws IOException {
        for (URI port : List.of(uri, udf)) {
            assertThat(send(port, QUERY, first, second)).startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void theConsoleIsServedAndTalksToThisPort() throws IOException {
        assertThat(server.awaitOutput("^web console (\\S+)$")).isEqualTo(uri + "/");
        String page = send(uri, "GET /", "Host: localhost");
        String script = page.replaceFirst("(?s).*src=\"(main[^\"]*)\".*", "/dashboard/$1");
        assertThat(send(uri, "GET " + script, "Host: localhost").contains(":19002/"))
                .isFalse();
        assertThat(send(uri, "HEAD /git.properties", "Host: localhost")).startsWith("HTTP/1.1 404");
    }

    @Test
    void librariesNeedThePasswordOfThisStart() throws IOException {
        Path login = data.resolve("udf-login");
        assertThat(Files.getPosixFilePermissions(login)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(listLibraries(Files.readString(login))).startsWith("HTTP/1.1 200");
        assertThat(listLibraries("admin:admin")).startsWith("HTTP/1.1 401");
    }

    @Test
    void aFolderOrAPortInUseGetsAPlainMessage(@TempDir Path other) throws Exception {
        assertThat(Child.run(launcher.jedi("serve", "--data", data.toString(), "--port", "0"))
                        .error())
                .endsWith("is in use by another server\n");
        assertThat(Child.run(launcher.jedi("serve", "--data", other.toString(), "--port", "" + uri.getPort()))
                        .error())
                .isEqualTo("jedi: port " + uri.getPort() + " is in use; choose another with --port\n");
        assertThat(other).isEmptyDirectory();
    }

    @Test
    void aSecondServerKeepsItsDataThroughCtrlCAndKill(@TempDir Path folder) throws Exception {
        ProcessBuilder serve = launcher.jedi("serve", "--data", folder.toString(), "--port", "0");
        try (Child first = new Child(serve)) {
            URI address = first.awaitReady();
            new QueryClient(address).execute("""
                    CREATE DATASET D(id BIGINT NOT UNKNOWN) OPEN TYPE PRIMARY KEY id;
                    CREATE INDEX by_doc ON D(doc) TYPE JSIM;
                    INSERT INTO D {"id": 1, "doc": [1]};""");
            Outcome stopped = first.signal("INT");
            assertThat(stopped.status()).isEqualTo(130);
            assertThat(stopped.err()).isEmpty();
            assertThat(InProcess.run("1;", "sql", "--url", address.toString()).error())
                    .contains("no server answers at " + address);
        }
        assertThat(folder.resolve("logs/asterix.log"))
                .content()
                .contains("Stopping instance")
                .doesNotContain("FATAL");
        try (Child second = new Child(serve)) {
            new QueryClient(second.awaitReady()).execute("INSERT INTO D {'id': 2, 'doc': [2]};");
            second.signal("KILL");
        }
        try (Child third = new Child(serve)) {
            QueryResult found = new QueryClient(third.awaitReady())
                    .execute(Query.of("SELECT VALUE d.id FROM D d WHERE jedi_within(d.doc, [1], 1) ORDER BY d.id;")
                            .withPlan());
            assertThat(found.plan()).contains("by_doc");
            assertThat(found.rows()).hasToString("[1, 2]");
        }
        ServerLog.inDataFolder(folder).assertClean();
    }

    @Test
    void aHeapThatIsTooSmallToRecoverIsNamed(@TempDir Path folder) throws Exception {
        ProcessBuilder serve = launcher.jedi("serve", "--data", folder.toString(), "--port", "0", "--partitions", "1");
        serve.environment().put("JEDI_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx3g");
        try (Child first = new Child(serve)) {
            new QueryClient(first.awaitReady()).execute("""
                    CREATE DATASET D(id BIGINT NOT UNKNOWN) OPEN TYPE PRIMARY KEY id;
                    INSERT INTO D SELECT id, repeat("x", 16000) AS text FROM range(1, 9000) id;""");
            first.signal("KILL");
        }
        ProcessBuilder small = launcher.jedi("serve", "--data", folder.toString(), "--port", "0");
        small.environment().put("JEDI_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx128m");
        // With the heap full, other threads may complain first.
        assertThat(Child.run(small).err()).contains("ran out of memory as it recovered", "JEDI_JAVA_OPTS=-Xmx");
        try (Child again = new Child(serve)) {
            assertThat(new QueryClient(again.awaitReady())
                            .execute("SELECT VALUE COUNT(*) FROM D;")
                            .rows())
                    .hasToString("[9000]");
        }
    }

    private static String listLibraries(String login) throws IOException {
        String authorization = "Authorization: Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
        return send(udf, "GET /admin/udf", "Host: localhost", authorization);
    }

    /** By hand, as an HTTP client would not let a test choose the Host. */
    private static String send(URI to, String request, String... headers) throws IOException {
        try (Socket socket = new Socket(to.getHost(), to.getPort())) {
            socket.setSoTimeout((int) Child.PATIENCE.toMillis());
            String head = request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
