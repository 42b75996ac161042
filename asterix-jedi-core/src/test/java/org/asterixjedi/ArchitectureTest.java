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
                .layer("internal.match.value", "internal.text", "internal.tree")
                .layer(
                        "internal.match.compare",
                        "internal.match.value",
                        "internal.text",
                        "internal.tree",
                        "internal.words")
                .layer("internal.match.model", "internal.match.compare", "internal.tree", "internal.words")
                .layer(
                        "internal.match.learn",
                        "internal.match.value",
                        "internal.match.compare",
                        "internal.match.model",
                        "internal.words")
                .layer(
                        "internal.match.candidates",
                        "internal.match.value",
                        "internal.match.compare",
                        "internal.tree",
                        "internal.words",
                        "internal.steps")
                .layer("internal.overlap", "internal.tree", "internal.words", "internal.search")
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
                        "internal.resolve",
                        "internal.spill",
                        "internal.steps",
                        "internal.tree",
                        "internal.words",
                        "internal.distance",
                        "internal.jsim",
                        "internal.overlap",
                        "internal.search",
                        "internal.join")
                .layer(
                        "internal.match.run",
                        "internal.match.value",
                        "internal.match.compare",
                        "internal.match.model",
                        "internal.match.learn",
                        "internal.match.candidates",
                        "internal.tree",
                        "internal.words",
                        "internal.spill",
                        "internal.steps",
                        "internal.resolve")
                .layer(
                        "internal.assign",
                        "internal.match.compare",
                        "internal.match.model",
                        "internal.match.run",
                        "internal.tree",
                        "internal.words",
                        "internal.distance",
                        "internal.jsim",
                        "internal.search",
                        "internal.resolve")
                .layer(
                        "",
                        "internal.assign",
                        "internal.spill",
                        "internal.steps",
                        "internal.resolve",
                        "internal.patch",
                        "internal.match.compare",
                        "internal.match.model",
                        "internal.match.run",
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
