package org.asterixjedi.index.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.asterixjedi.index.JediLanguageExtension;
import org.asterixjedi.index.JediStorageExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartupChecksTest {
    @Test
    void acceptsTheEngineItWasBuiltFor() {
        assertThat(new JediLanguageExtension().getId()).isNotEqualTo(new JediStorageExtension().getId());
    }

    @Test
    void refusesAnotherVersion(@TempDir Path classes) throws IOException {
        Path folder = Files.createDirectories(classes.resolve("META-INF/maven/org.apache.asterix/asterix-app"));
        Files.writeString(folder.resolve("pom.properties"), "version=0.9.8.1");
        try (URLClassLoader engine =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
            assertThatThrownBy(() -> StartupChecks.requireSupportedEngine(engine))
                    .hasMessageContaining("needs AsterixDB 0.9.8, but this is AsterixDB 0.9.8.1");
        }
    }

    @Test
    void namesTheMissingSection() {
        String language = JediLanguageExtension.class.getName();
        String storage = JediStorageExtension.class.getName();
        assertThat(JediExtensions.CLASS_NAMES).containsExactly(language, storage);
        assertThatThrownBy(() -> StartupChecks.requireAll(List.of(language)))
                .hasMessageContaining("[extension/" + storage + "]");
        assertThatThrownBy(() -> StartupChecks.requireAll(List.of(storage)))
                .hasMessageContaining("[extension/" + language + "]");
    }
}
