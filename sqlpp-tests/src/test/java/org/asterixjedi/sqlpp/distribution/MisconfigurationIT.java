package org.asterixjedi.sqlpp.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.asterixjedi.index.engine.JediExtensions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A mistake in the extension's lines of {@code cc.conf} stops the controller, with a message that names it. */
class MisconfigurationIT {
    static Stream<Arguments> mistakes() {
        String first = "[extension/" + JediExtensions.CLASS_NAMES.get(0) + "]";
        String second = "[extension/" + JediExtensions.CLASS_NAMES.get(1) + "]";
        return Stream.of(
                Arguments.of(first + "\nenabled = true", "only half configured: add the section " + second),
                Arguments.of(second + "\nenabled = true", "only half configured: add the section " + first),
                Arguments.of(first + "\n" + second, "with the line enabled = true"),
                Arguments.of(Distribution.extensionSections("").replace("true", "false"), "cannot be turned off"),
                Arguments.of(
                        Distribution.extensionSections("jedi.distance.memory = plenty"),
                        "jedi.distance.memory must be a positive size such as 256MB, but is \"plenty\""),
                Arguments.of(
                        Distribution.extensionSections("jedi.memory = 1GB"),
                        "no setting \"jedi.memory\"; the known settings are: enabled, jedi.distance.memory"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("mistakes")
    void stopsTheStart(String sections, String message, @TempDir Path folder) throws Exception {
        try (Distribution cluster = new Distribution(folder, Distribution.Nodes.DIRECTLY, sections)) {
            cluster.log().expect(message);
            Process controller = cluster.launch(Distribution.CONTROLLER);

            assertThat(controller.waitFor(1, TimeUnit.MINUTES))
                    .as("the controller exits")
                    .isTrue();
            assertThat(controller.exitValue()).isNotZero();
            assertThat(cluster.output(Distribution.CONTROLLER)).contains(message);
        }
    }
}
