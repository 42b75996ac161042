package org.asterixjedi.sqlpp.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.asterixjedi.sqlpp.functions.Pairs;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The UDF library's zip and script on a cluster without the extension. */
class LibraryAloneIT {
    private static Distribution cluster;
    private static String declarations;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        cluster = new Distribution(folder, Distribution.Nodes.DIRECTLY, "");
        cluster.start();
        declarations = cluster.installLibrary();
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
    }

    @Test
    void thereAreNoBuiltIns() {
        assertThatThrownBy(() -> cluster.client().execute("SELECT VALUE jedi(1, 2);"))
                .hasMessageContaining("Cannot find function");
        assertThat(cluster.client()
                        .execute("SELECT VALUE jedi.jedi(1, 2);")
                        .single()
                        .intValue())
                .isEqualTo(1);
    }

    @Test
    void pairsAreRight() throws IOException {
        Pairs.assertAllRight(cluster.client(), "jedi");
    }

    @TestFactory
    Stream<DynamicNode> functionCasesHold() {
        return new CaseRunner(cluster.client(), declarations).tests(CaseFile.under("functions"));
    }

    @Test
    void aDeclarationCanSetTheMemoryBudget() {
        assertThatThrownBy(() -> cluster.client().execute("""
                        CREATE FUNCTION jedi.frugal(a, b) RETURNS bigint
                          AS "org.asterixjedi.internal.udf.JediLibrary" AT jedi.asterix_jedi
                          WITH {"resources": {"function": "jedi", "jedi.distance.memory": "1KB"}};
                        SELECT VALUE jedi.frugal(array_range(0, 500), array_reverse(array_range(0, 500)));
                        """))
                .hasMessageContaining("exceeds the memory budget of 1024 bytes");
    }
}
