package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Records at and past the limits on a primary key, a quarter of a page, and on all entries, 32 MB. */
class EntryLimitsTest extends WithDocuments {
    /** With its tag and its length, a string of so many bytes takes a quarter of 128 KB. */
    private static final int LONGEST_KEY = 32_768 - 4;

    private static final String CREATE_INDEX = "CREATE INDEX by_doc ON Keyed(doc) TYPE JSIM;";
    private static final String SMALL = record("a", 1, 1);

    @BeforeEach
    void createKeyedDataset() {
        documents.run("DROP DATASET Docs; DROP TYPE `Row`; CREATE TYPE `Row` AS {id: string};");
        documents.createIndexed("Keyed");
        internals = new Internals(cluster, "storage", "Keyed");
    }

    static Stream<Arguments> recordsPastALimit() {
        String key = "a primary key of more than 32,768 bytes";
        return Stream.of(
                Arguments.of(LONGEST_KEY + 1, 1, key),
                Arguments.of(70_000, 1, key),
                Arguments.of(4_000, 9_000, "entries of more than 32 MB"));
    }

    @ParameterizedTest
    @MethodSource("recordsPastALimit")
    void everyWriterRefuses(int keyBytes, int items, String reason, @TempDir Path folder) throws Exception {
        Path file = Files.write(folder.resolve("past.json"), List.of(record("k", keyBytes, items)));
        documents.run("CREATE DATASET Source(`Row`) PRIMARY KEY id; " + Documents.load("Source", file));
        for (String statement : List.of(
                Documents.load("Keyed", file),
                "INSERT INTO Keyed (SELECT VALUE s FROM Source s);",
                "UPSERT INTO Keyed (SELECT VALUE s FROM Source s);",
                "CREATE INDEX by_doc ON Source(doc) TYPE JSIM;")) {
            assertThatThrownBy(() -> documents.run(statement), statement)
                    .hasMessageContainingAll("JEDI limit: the JSIM index on doc cannot hold a record", reason);
        }
        connectFeed("Keyed", Files.write(file, List.of(record("k", keyBytes, items), SMALL)));
        runFeed();
        internals.flush();

        assertThat(documents.check("Keyed", "by_doc")).containsExactly(1L, 0L, 0L);
        assertThat(documents.indexes("Source")).isEmpty();
    }

    /** Enough entries for several levels of pages that hold only three each. */
    @Test
    void theLongestKeysAreFlushedMergedAndBuilt() throws Exception {
        for (String letter : List.of("p", "q", "r", "s", "t", "u")) {
            documents.run("INSERT INTO Keyed " + record(letter, LONGEST_KEY, 40) + ";");
            internals.flush();
        }
        documents.run("DELETE FROM Keyed WHERE id > 'u'; COMPACT DATASET Keyed;");
        internals.flush();
        assertThat(documents.check("Keyed", "by_doc")).containsExactly(5L, 0L, 0L);

        documents.run("DROP INDEX Keyed.by_doc;" + CREATE_INDEX);
        assertThat(documents.check("Keyed", "by_doc")).containsExactly(5L, 0L, 0L);
    }

    @Test
    void aFilterValueCountsWithTheKey() {
        documents.run("""
                CREATE TYPE Dated AS {id: string, day: string};
                CREATE DATASET Filtered(Dated) PRIMARY KEY id WITH FILTER ON day;
                CREATE INDEX by_doc ON Filtered(doc) TYPE JSIM;""");

        assertThatThrownBy(() -> documents.run("INSERT INTO Filtered {'id': 'a', 'day': repeat('d', 70000)};"))
                .hasMessageContaining("counting the filter's value");
    }

    private static String record(String letter, int keyBytes, int items) {
        return "{\"id\": \"%s\", \"doc\": %s}"
                .formatted(
                        letter.repeat(keyBytes),
                        IntStream.range(0, items).boxed().toList());
    }
}
