package org.asterixjedi.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.asterixjedi.cli.testing.InProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of {@code --report}, opened from its file. */
class ReportIT {
    private static final String MARKUP = "</script><b>bold<img src=missing.png><!--";

    @Test
    void theSliderChangesTheCountsAndTextStaysText(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(
                folder.resolve("<i>it's.jsonl"),
                Files.readString(Path.of("../docs/products.jsonl"))
                        .replace("Desk lamp", MARKUP)
                        .replace("\"updated\"", "\"<u>when\""));
        Path page = folder.resolve("page.html");
        InProcess.run("", "dedup", file.toString(), "--tau", "3", "--id", "/id", "--report", page.toString())
                .results();
        try (Browser browser = new Browser()) {
            browser.open(page.toUri(), folder.resolve("profile"));
            browser.awaitText("#counts dd", "4 2 3 3");
            browser.awaitText("#list", '"' + MARKUP + '"');
            browser.awaitText("#paths", "--ignore '/<u>when'100%");
            browser.awaitText("#title", "<i>it's.jsonl");
            browser.awaitText("#list h3", "distance 3  distance 2  distance 2  distance 1");
            browser.screenshot(Path.of("target/report.png"));

            browser.type("#slider", Browser.LEFT_ARROW.repeat(2));
            browser.awaitText("#counts dd", "1 1 2 1");
            browser.awaitText("#command", "<i>it'\\''s.jsonl' --id /id --tau 1");
            browser.click("#beyond");
            browser.awaitText("#list h3", "distance 2  distance 2  distance 3");

            assertThat(browser.script("return document.querySelectorAll('b, i, u, img').length")
                            .asInt())
                    .isZero();
            assertThat(browser.requests())
                    .containsExactly(browser.script("return location.href").asText());
        }
    }

    @Test
    void theMatchersPageShowsItsReasonsAndTextStaysText(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(
                folder.resolve("c.csv"),
                Files.readString(Path.of("../docs/customers.csv"))
                        .replace("Northam", MARKUP)
                        .replace("phone", "<u>phone"));
        Path page = folder.resolve("page.html");
        InProcess.run("", "dedup", file.toString(), "--id", "/id", "--report", page.toString())
                .results();
        try (Browser browser = new Browser()) {
            browser.open(page.toUri(), folder.resolve("profile"));
            browser.awaitText("#fields", "/<u>phone");
            browser.awaitText("#list", "Rows 1, 4");
            browser.awaitText("#list", MARKUP);
            browser.awaitText(".why", "/<u>phone");
            assertThat(browser.script("return document.querySelectorAll('b, i, u, img').length")
                            .asInt())
                    .isZero();
        }
    }
}
