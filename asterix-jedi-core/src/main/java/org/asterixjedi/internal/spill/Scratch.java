package org.asterixjedi.internal.spill;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/** Names a new temporary file. It is created when its user spills, and is gone when that is closed or the process ends. */
public interface Scratch {
    Path newFile() throws IOException;

    /** A new name in the system's temporary folder. */
    static Path inTemporaryFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"), "asterix-jedi-" + UUID.randomUUID());
    }

    /** Opens a file that goes when it is closed. On Unix it has no name from the start, so even a kill leaves nothing. */
    static FileChannel open(Path path) throws IOException {
        Set<StandardOpenOption> options = Set.of(
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        // The folder may be one that all users share.
        return path.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? FileChannel.open(
                        path,
                        options,
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                : FileChannel.open(path, options);
    }
}
