package org.asterixjedi.cli.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.FileUtils;

/** A folder that only this user can read, and that goes when it is closed. */
public record TemporaryFolder(Path path) implements AutoCloseable {
    public static TemporaryFolder create() {
        try {
            return new TemporaryFolder(
                    Files.createTempDirectory("asterix-jedi-").toAbsolutePath());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Work whose only files are temporary ones. */
    public interface Work {
        void run() throws IOException;
    }

    /** Runs the work, and turns its failure into a {@link #failure}. */
    public static void use(Work work) {
        try {
            work.run();
        } catch (IOException e) {
            throw failure(e);
        } catch (UncheckedIOException e) {
            throw failure(Objects.requireNonNull(e.getCause()));
        }
    }

    /** The message for a temporary folder that is missing, closed to this user or full. */
    public static UserError failure(IOException cause) {
        String reason = cause instanceof FileSystemException onPath ? onPath.getReason() : cause.getMessage();
        return new UserError(
                "cannot write to the temporary folder " + System.getProperty("java.io.tmpdir")
                        + (reason == null ? "" : " (" + reason + ")") + "; set TMPDIR to another",
                cause);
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
