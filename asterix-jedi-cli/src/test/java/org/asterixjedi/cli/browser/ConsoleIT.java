package org.asterixjedi.cli.browser;

import java.nio.file.Path;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The web console against our server, on a port other than the one that is built into it. */
class ConsoleIT {
    private static final String LOOKUP = """
            SELECT p.doc.id, p.doc.name FROM shop.Products p
            WHERE jedi_within(p.doc, {"name": "Wool rug", "price": 99, "size": {"w": 160, "l": 230}, "tags": ["floor"]}, 5);""";

    @Test
    void runsALookupAndShowsItsPlan(@TempDir Path profile) throws Exception {
        try (EmbeddedCluster cluster = EmbeddedCluster.builder().start();
                Browser browser = new Browser()) {
            InProcess.run(
                            "",
                            "load",
                            "--quiet",
                            "../docs/products.jsonl",
                            "--dataset",
                            "shop.Products",
                            "--url",
                            cluster.uri().toString())
                    .lines();
            browser.open(cluster.uri(), profile);
            try {
                browser.awaitText("awc-metadata", "shop");
                browser.script("document.querySelector('.CodeMirror').CodeMirror.setValue(arguments[0])", LOOKUP);
                browser.click("button.run");
                browser.awaitText("awc-results", "103");
                browser.screenshot(Path.of("target/console-rows.png"));
                browser.click("button.explain");
                browser.awaitText("plan-viewer svg", "unnest-map");
                browser.click(".detailed-checkbox");
                browser.awaitText("plan-viewer svg", "JSIM_SEARCH");
            } finally {
                browser.screenshot(Path.of("target/console-plan.png"));
            }
            ServerLog.inDataFolder(cluster.dataFolder()).assertClean();
        }
    }
}
