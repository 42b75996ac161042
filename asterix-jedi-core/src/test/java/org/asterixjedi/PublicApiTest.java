package org.asterixjedi;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.asterixjedi.testing.Layers;
import org.junit.jupiter.api.Test;

/**
 * Holds the public API to {@code released-api.txt}, the signatures of the last release. They may be added to, and never
 * changed or removed. A release replaces that file by {@code target/public-api.txt}, which this test writes.
 */
class PublicApiTest {
    private static final List<String> SIGNATURES = Layers.mainClasses().stream()
            .filter(type -> type.getPackageName().equals("org.asterixjedi"))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(PublicApiTest::signatures)
            .sorted()
            .toList();

    @Test
    void everyReleasedSignatureIsStillThere() throws IOException {
        Files.write(Path.of("target/public-api.txt"), SIGNATURES);
        assertThat(SIGNATURES).containsAll(Files.readAllLines(Path.of("src/test/resources/released-api.txt")));
    }

    @Test
    void noSignatureNamesAnInternalType() {
        assertThat(SIGNATURES).isNotEmpty().noneMatch(signature -> signature.contains(".internal."));
    }

    /** The type's declaration and its members, as {@code javap} gives them. */
    private static Stream<String> signatures(Class<?> type) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        int status = ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, "-protected", "-cp", "target/classes", type.getName());
        assertThat(status).as("%s", text).isZero();
        return text.toString()
                .lines()
                .map(String::strip)
                .filter(line -> line.matches("(public|protected) .*"))
                .map(line -> type.getName() + ": " + line);
    }
}
