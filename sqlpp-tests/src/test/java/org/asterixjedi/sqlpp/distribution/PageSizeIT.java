package org.asterixjedi.sqlpp.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.asterixjedi.sqlpp.storage.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node may set its page size in its own section of {@code cc.conf}, which the controller's settings do not show. */
class PageSizeIT {
    private static final String SMALL_PAGES =
            "storage.buffercache.pagesize = 32KB\nstorage.memorycomponent.pagesize = 32KB\n";

    @Test
    void theLimitOnAKeyFollowsTheNodesOwnPages(@TempDir Path folder) throws IOException {
        try (Distribution cluster =
                new Distribution(folder, Distribution.Nodes.DIRECTLY, Distribution.extensionSections(""))) {
            cluster.configure(text -> text.replaceAll("\\[nc/nc\\d]\n", "$0" + SMALL_PAGES));
            cluster.start();
            Documents documents = Documents.create(cluster.client(), "pages");
            documents.run("DROP TYPE `Row`; CREATE TYPE `Row` AS {id: string};");
            documents.createIndexed("Keyed");
            String tooLong = recordWithKeyOf(9_000);
            Path file = Files.writeString(folder.resolve("long.json"), tooLong);
            documents.run("CREATE DATASET Source(`Row`) PRIMARY KEY id; INSERT INTO Source " + tooLong + ";");

            for (String statement : List.of(
                    "CREATE INDEX by_doc ON Source(doc) TYPE JSIM;",
                    Documents.load("Keyed", file),
                    "INSERT INTO Keyed " + tooLong + ";",
                    "UPSERT INTO Keyed " + tooLong + ";")) {
                assertThatThrownBy(() -> documents.run(statement), "%.20s", statement)
                        .hasMessageContaining("a primary key of more than 8,192 bytes");
            }

            // The build flushes the dataset.
            documents.run(
                    "INSERT INTO Keyed " + recordWithKeyOf(8_000) + "; CREATE INDEX by_row ON Keyed(*) TYPE JSIM;");
            assertThat(documents.check("Keyed", "by_doc")).containsExactly(1L, 0L, 0L);
        }
    }

    private static String recordWithKeyOf(int bytes) {
        return "{\"id\": \"" + "k".repeat(bytes) + "\", \"doc\": [1, 2, 3, 4, 5, 6, 7, 8]}";
    }
}
