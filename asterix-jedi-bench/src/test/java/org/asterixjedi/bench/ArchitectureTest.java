package org.asterixjedi.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import org.asterixjedi.testing.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = Layers.mainClasses();

    @Test
    void dependenciesPointOneWay() {
        new Layers("org.asterixjedi.bench")
                .layer("algorithms..")
                .layer("", "algorithms..")
                .check(CLASSES);
    }

    @Test
    void theBenchmarksReachTheEngineOnlyAsUsersDo() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.asterix..", "org.apache.hyracks..")
                .check(CLASSES);
    }
}
