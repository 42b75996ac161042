package org.asterixjedi.sqlpp.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.asterixjedi.cli.client.QueryClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of expectation can fail, and a mistyped one is never passed over. */
@ExtendWith(SharedCluster.class)
class CaseRunnerTest {
    private static final String STEP = "=== step\nSELECT VALUE n FROM [1, 2] n WHERE n > 0 OR 'a' > 1 ORDER BY n;\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--- rows: 1",
                "--- rows: 1 2 2",
                "--- rows",
                "--- rows: \"1\" \"2\"",
                "--- ordered rows: 2 1",
                "--- error: anything",
                "--- warning: no such warning",
                "--- no warnings",
                "--- uses: by_doc",
                "--- uses: unnest",
                "--- does not use: unnest",
                "--- plan has: join",
                "--- plan lacks: unnest",
                "=== broken\nSELECT FROM;",
                "=== other error\nSELECT FROM;\n--- error: no such error"
            })
    void failsOnAWrongExpectation(String expectation, QueryClient client) {
        CaseFile file = CaseFile.parse("file", STEP + expectation);

        assertThatThrownBy(() -> new CaseRunner(client).run(file)).isInstanceOf(AssertionError.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--- row: 1", "--- rows: {", "--- error", "--- no scan\n1", "--- error: a\n--- rows: 1"})
    void refusesAMalformedFile(String directive) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CaseFile.parse("file", STEP + directive))
                .withMessageStartingWith("file:");
    }

    @Test
    void hintsEachComparingCallOnce() {
        assertThat(CaseRunner.withoutIndexes("jedi(a) lib.jedi_within(b) jedi_size(c) /*+ skip-index */ jedi(d)"))
                .isEqualTo("/*+ skip-index */ jedi(a) /*+ skip-index */ lib.jedi_within(b) jedi_size(c)"
                        + " /*+ skip-index */ jedi(d)");
    }
}
