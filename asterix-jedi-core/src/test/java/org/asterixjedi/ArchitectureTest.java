package org.asterixjedi;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import org.asterixjedi.testing.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = Layers.mainClasses();

    @Test
    void dependenciesPointOneWay() {
        new Layers("org.asterixjedi")
                .layer("internal.text")
                .layer("internal.spill")
                .layer("internal.steps", "internal.spill")
                .layer("internal.tree", "internal.text")
                .layer("internal.words", "internal.text", "internal.tree")
                .layer("internal.graph", "internal.spill")
                .layer("internal.match.value")
                .layer(
                        "internal.match",
                        "internal.match.value",
                        "internal.text",
                        "internal.tree",
                        "internal.words",
                        "internal.spill",
                        "internal.steps",
                        "internal.overlap",
                        "internal.graph")
                .layer("internal.overlap", "internal.tree", "internal.steps", "internal.words", "internal.search")
                .layer("internal.diff", "internal.tree")
                .layer("internal.distance", "internal.tree", "internal.diff")
                .layer("internal.patch", "internal.tree", "internal.distance")
                .layer("internal.distance.paper", "internal.tree", "internal.distance")
                .layer("internal.jsim", "internal.spill", "internal.tree", "internal.words", "internal.distance")
                .layer(
                        "internal.search",
                        "internal.spill",
                        "internal.tree",
                        "internal.words",
                        "internal.distance",
                        "internal.jsim")
                .layer(
                        "internal.join",
                        "internal.spill",
                        "internal.steps",
                        "internal.tree",
                        "internal.words",
                        "internal.distance",
                        "internal.overlap",
                        "internal.search")
                .layer(
                        "internal.link",
                        "internal.steps",
                        "internal.tree",
                        "internal.words",
                        "internal.distance",
                        "internal.jsim",
                        "internal.overlap",
                        "internal.search",
                        "internal.join")
                .layer(
                        "",
                        "internal.spill",
                        "internal.steps",
                        "internal.graph",
                        "internal.patch",
                        "internal.link",
                        "internal.match",
                        "internal.tree",
                        "internal.words",
                        "internal.diff",
                        "internal.distance",
                        "internal.jsim",
                        "internal.search",
                        "internal.join")
                .check(CLASSES);
    }

    @Test
    void theCoreNeedsOnlyJackson() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.asterixjedi..", "java..", "org.jspecify..", "com.fasterxml.jackson.core..")
                .check(CLASSES);
    }

    /** A stock AsterixDB has an older Jackson. */
    @Test
    void whatRunsInsideAsterixDbNeedsOnlyTheJdk() {
        String readers = ".*\\.(JsonTreeReader|JsonChecks).*";
        noClasses()
                .that()
                .resideInAPackage("..internal..")
                .and()
                .haveNameNotMatching(readers)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.fasterxml..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(readers)
                .check(CLASSES);
    }
}
