package org.asterixjedi.index;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import java.lang.invoke.MethodHandles;
import org.asterixjedi.internal.jsim.JsimKey;
import org.asterixjedi.testing.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = Layers.mainClasses();

    @Test
    void dependenciesPointOneWay() {
        new Layers("org.asterixjedi.index")
                .layer("algebra..")
                .layer("engine..", "algebra..")
                .layer("catalog..", "engine..")
                .layer("storage..", "engine..", "catalog..")
                .layer("ddl..", "engine..", "catalog..", "storage..")
                .layer("runtime..", "engine..", "catalog..", "storage..")
                .layer("plan..", "algebra..", "engine..", "catalog..", "storage..", "runtime..")
                .layer("inspect..", "algebra..", "engine..", "catalog..", "storage..", "runtime..")
                .layer("", "engine..", "storage..", "ddl..", "plan..", "inspect..")
                .check(CLASSES);
    }

    @Test
    void allReflectionIsInTheEnginePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..index.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.lang.reflect..", "org.apache.commons.lang3.reflect..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(MethodHandles.class)
                .orShould()
                .callMethod(Class.class, "forName", String.class)
                .check(CLASSES);
    }

    @Test
    void onlyTheCoreKnowsWhatAKeyMeans() {
        noClasses().should().dependOnClassesThat().belongToAnyOf(JsimKey.class).check(CLASSES);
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
