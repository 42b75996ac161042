package org.asterixjedi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.Markdown;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JavaDocsTest {
    static List<Markdown.Block> examples() throws IOException {
        return Markdown.read("docs/java.md").in("java");
    }

    @ParameterizedTest(name = "example {index}")
    @MethodSource("examples")
    void theExamplePrintsWhatThePageSaysWithJacksonAlone(Markdown.Block example, @TempDir Path directory)
            throws IOException, InterruptedException, URISyntaxException {
        Path source = Files.writeString(directory.resolve("Example.java"), example.code());
        String classPath = location(Jedi.class) + File.pathSeparator + location(JsonParser.class);
        Outcome outcome = Child.run(Child.java("-cp", classPath, source.toString()));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).isEqualToNormalizingNewlines(example.requiredResult());
    }

    private static Path location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
