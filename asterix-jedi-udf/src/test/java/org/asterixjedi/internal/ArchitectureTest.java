package org.asterixjedi.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import org.asterixjedi.testing.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = Layers.mainClasses();

    @Test
    void dependenciesPointOneWay() {
        new Layers("org.asterixjedi.internal")
                .layer("adm")
                .layer("function", "adm")
                .layer("udf", "adm", "function")
                .check(CLASSES);
    }

    @Test
    void usesNothingOfTheCoreThatNeedsANewerJacksonOrIsOnlyForComparison() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.asterixjedi", "..distance.paper")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(JsonTreeReader|JsonChecks)")
                .check(CLASSES);
    }
}
