package org.asterixjedi.sqlpp.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.storage.Documents;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class CrawlerCrashTest {
    private static final int PAGES = 150_000;

    /** Each two pages in a row are one edit apart, and the first of them is to be stored. */
    private static final String CRAWL =
            "INSERT INTO Pages SELECT a.id, a.doc FROM jedi_assign((SELECT i AS id, [n, -n, n + 0.5, i] AS doc FROM range(2, %d) i"
                            .formatted(2 * PAGES + 1)
                    + " LET n = i DIV 2), Pages, {'tau': 1, 'chains': false}) a WHERE a.match_id IS NULL;";

    @Test
    void aStatementThatWasKilledHalfwayCanBeRepeated(@TempDir Path folder) throws Exception {
        try (ServerProcess server = new ServerProcess(folder, "64MB")) {
            Documents documents = Documents.create(server.client(), "crawler");
            documents.run(
                    "CREATE DATASET Pages(`Row`) PRIMARY KEY id; CREATE INDEX near ON Pages(doc) TYPE JSIM WITH {'max_distance': 1};");
            CompletableFuture<QueryResult> crawl = CompletableFuture.supplyAsync(() -> documents.run(CRAWL));
            await().atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> !documents
                            .numbers("SELECT VALUE p.id FROM Pages p WHERE p.id = 2000;")
                            .isEmpty());
            server.kill();
            assertThatThrownBy(crawl::join).hasCauseInstanceOf(QueryException.class);
        }
        try (ServerProcess server = new ServerProcess(folder, "64MB")) {
            Documents documents = new Documents(server.client(), "crawler");
            assertThat(documents.count("Pages")).isBetween(1L, PAGES - 1L);
            documents.run(CRAWL);
            assertThat(documents.numbers("SELECT VALUE COUNT(*) FROM Pages p WHERE p.id % 2 = 0;"))
                    .containsExactly((long) PAGES);
            assertThat(documents.check("Pages", "near")).containsExactly((long) PAGES, 0L, 0L);
        }
    }
}
