package org.asterixjedi.sqlpp.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.internal.udf.JediLibrary;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** The UDF library beside the extension. The packaged zip is tested without it, on the official distribution. */
@ExtendWith(SharedCluster.class)
class LibraryTest {
    private static final Path SCRIPT = Path.of("../asterix-jedi-udf/src/main/sqlpp/asterix-jedi.sqlpp");

    private static QueryClient client;
    private static String unreplaced;

    @BeforeAll
    static void install(EmbeddedCluster cluster) throws Exception {
        client = cluster.client();
        String script = Files.readString(SCRIPT);
        Library.install(client, cluster.libraryEndpoint().orElseThrow(), emptyLibrary(), script);
        unreplaced =
                Library.declarations(script).replace(JediLibrary.class.getName(), UnreplacedLibrary.class.getName());
        client.execute("CREATE DATAVERSE unreplaced; USE unreplaced;" + unreplaced);
    }

    /** A library finds the classes that it lacks on the server's class path, which is this test's. */
    private static byte[] emptyLibrary() throws IOException {
        ByteArrayOutputStream jar = new ByteArrayOutputStream();
        new JarOutputStream(jar, new Manifest()).close();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("empty.jar"));
            jar.writeTo(zip);
        }
        return bytes.toByteArray();
    }

    @AfterAll
    static void uninstall() {
        client.execute("DROP DATAVERSE unreplaced; DROP DATAVERSE jedi;");
    }

    @Test
    void pairsAreRightThroughTheBuiltIns() throws IOException {
        Pairs.assertAllRight(client, "Metadata");
    }

    @Test
    void pairsAreRightThroughTheLibrary() throws IOException {
        Pairs.assertAllRight(client, "unreplaced");
    }

    @Test
    void onlyThisLibrarysCallsBecomeBuiltIns() {
        assertThat(plan("jedi")).contains("jedi-within(");
        assertThat(plan("unreplaced")).contains("jedi_within(").doesNotContain("jedi-within(");
    }

    /** The optimizer mends this for the built-ins, but a UDF gets an object without its field names. */
    @Test
    void aListThatTheEngineBuildsWronglyIsAnErrorAndNotAWrongRow() {
        String query =
                "SELECT VALUE x FROM [1, 2] x WHERE unreplaced.jedi_within([{\"a\": x}, 0], [{\"a\": 1}, 0], 0);";

        assertThatThrownBy(() -> client.execute(query)).hasMessageContaining("an object without its field names");
    }

    private static String plan(String dataverse) {
        String query = "SELECT VALUE " + dataverse + ".jedi_within(x, [1], 1) FROM [[2], {}] x;";
        return client.execute(Query.of(query).withPlan()).plan();
    }

    @TestFactory
    Stream<DynamicNode> functionCasesHoldForTheLibrary() {
        return new CaseRunner(client, unreplaced).tests(CaseFile.under("functions"));
    }

    @TestFactory
    Stream<DynamicNode> libraryCallsUseTheIndex() throws IOException {
        return new CaseRunner(client, Library.declarations(Files.readString(SCRIPT))).tests(CaseFile.under("library"));
    }
}
