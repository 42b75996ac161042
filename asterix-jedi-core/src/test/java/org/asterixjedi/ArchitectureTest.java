package org.asterixjedi;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The core runs without AsterixDB, and what AsterixDB calls of it needs nothing but the JDK. */
class ArchitectureTest {
    private static final String API = "org.asterixjedi";
    private static final String TREE = "org.asterixjedi.internal.tree";
    private static final String DIFF = "org.asterixjedi.internal.diff";
    private static final String DISTANCE = "org.asterixjedi.internal.distance";
    private static final String PAPER = "org.asterixjedi.internal.distance.paper";
    private static final String JSIM = "org.asterixjedi.internal.jsim";
    private static final String JACKSON = "com.fasterxml.jackson.core..";

    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @Test
    void dependenciesPointOneWay() {
        assertUsesOnly(DIFF, TREE);
        assertUsesOnly(DISTANCE, TREE, DIFF);
        assertUsesOnly(PAPER, TREE, DISTANCE);
        assertUsesOnly(JSIM, TREE, DISTANCE);
        assertUsesOnly(API, TREE, DIFF, DISTANCE, JSIM, JACKSON);
        assertUsesOnly(TREE, JACKSON);
    }

    @Test
    void ofTheTreeClassesOnlyTheJsonReaderNeedsJackson() {
        classes()
                .that()
                .resideInAPackage(TREE)
                .and()
                .haveNameNotMatching(".*JsonTreeReader.*")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackage(JACKSON)
                .check(CLASSES);
    }

    private static void assertUsesOnly(String user, String... used) {
        String[] allowed = Stream.concat(Stream.of(user, "java..", "org.jspecify.."), Stream.of(used))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(user)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(CLASSES);
    }
}
