package org.asterixjedi.cli.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A folder that only this user can read, and that goes when it is closed. */
public record TemporaryFolder(Path path) implements AutoCloseable {
    public static TemporaryFolder create() {
        try {
            return new TemporaryFolder(
                    Files.createTempDirectory("asterix-jedi-").toAbsolutePath());
        } catch (IOException e) {
            throw new UserError(
                    "cannot write to the temporary folder " + System.getProperty("java.io.tmpdir") + "; set TMPDIR", e);
        }
    }

    @Override
    public void close() {
        try {
            FileUtils.deleteDirectory(path.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
