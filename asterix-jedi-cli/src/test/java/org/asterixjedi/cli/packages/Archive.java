package org.asterixjedi.cli.packages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Child;

/** The archive that this build has made. */
final class Archive {
    static final String VERSION = System.getProperty("jedi.version");

    private Archive() {}

    static Launcher unpackInto(Path folder) throws IOException, InterruptedException {
        String name = "asterix-jedi-" + VERSION;
        assertThat(Child.run(new ProcessBuilder("tar", "-xzf", "target/" + name + ".tar.gz", "-C", folder.toString()))
                        .lines())
                .isEmpty();
        Path home = folder.resolve(name);
        return new Launcher(home.resolve("bin/jedi"), Files.createDirectory(home.resolve("tmp")));
    }
}
