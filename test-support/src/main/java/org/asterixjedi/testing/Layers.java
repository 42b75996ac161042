package org.asterixjedi.testing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which packages of the module under test may use which. A layer is named by its package below the module's root, with
 * ArchUnit's patterns: {@code "plan.."} includes subpackages, and {@code ""} is the root itself.
 */
public final class Layers {
    private final String root;
    private final Map<String, List<String>> allowed = new LinkedHashMap<>();

    public Layers(String root) {
        this.root = root;
    }

    /** The module's main classes. */
    public static JavaClasses mainClasses() {
        return new ClassFileImporter().importPath("target/classes");
    }

    /** Declares a layer and all the others that it may use. */
    public Layers layer(String name, String... used) {
        allowed.put(name, List.of(used));
        return this;
    }

    /** Fails for a use that is not declared, a class in no layer, and a layer without a class. */
    public void check(JavaClasses classes) {
        classes()
                .should()
                .resideInAnyPackage(packages(allowed.keySet().stream()))
                .check(classes);
        allowed.forEach((layer, used) -> {
            Stream<String> others =
                    allowed.keySet().stream().filter(other -> !other.equals(layer) && !used.contains(other));
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(Stream.of(layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(others))
                    .check(classes);
        });
    }

    private String[] packages(Stream<String> layers) {
        return layers.map(layer -> layer.isEmpty() ? root : root + "." + layer).toArray(String[]::new);
    }
}
