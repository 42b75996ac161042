package org.asterixjedi.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import org.asterixjedi.testing.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = Layers.mainClasses();

    @Test
    void dependenciesPointOneWay() {
        new Layers("org.asterixjedi.cli")
                .layer("support")
                .layer("client")
                .layer("terminal", "support")
                .layer("input.parquet", "support")
                .layer("input", "support", "input.parquet")
                .layer("merge", "support", "input")
                .layer("output", "support", "terminal", "input")
                .layer("server", "support", "client")
                .layer("compare", "support", "terminal", "input")
                .layer("review", "support", "terminal", "input", "compare")
                .layer("report", "support")
                .layer("data", "support", "client", "terminal", "input", "compare")
                .layer(
                        "command",
                        "support",
                        "client",
                        "terminal",
                        "input",
                        "output",
                        "server",
                        "data",
                        "compare",
                        "merge",
                        "review",
                        "report")
                .layer("", "terminal", "command")
                .check(CLASSES);
    }

    @Test
    void groupingAndLinkingGoThroughThePublicApi() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..internal.resolve..",
                        "..internal.match.run..",
                        "..internal.match.model..",
                        "..internal.match.learn..",
                        "..internal.join..",
                        "..internal.overlap..",
                        "..internal.jsim..")
                .check(CLASSES);
        noClasses()
                .that()
                .haveNameMatching(
                        ".*\\.(DedupCommand|LinkCommand|MatchFlags|Job|Results|GroupCounts|review\\..*)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.asterixjedi.internal..")
                .check(CLASSES);
    }

    @Test
    void onlyTheServerKnowsTheEngine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli.server")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.asterix..", "org.apache.hyracks..", "org.asterixjedi.index..")
                .check(CLASSES);
    }
}
