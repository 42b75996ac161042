package org.asterixjedi.cli.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.IOUtils;
import org.asterixjedi.cli.support.OnExit;

/** A file that appears only when it is whole: it is written under a hidden name in the same folder, and renamed. */
final class WholeFile implements AutoCloseable {
    private final Path path;
    private final Path draft;
    private final OnExit interruption;
    private final FileChannel channel;
    private final OutputStream stream;

    WholeFile(Path named) throws IOException {
        boolean exists = Files.exists(named);
        // A link stays a link, and the file behind it is replaced.
        path = exists ? named.toRealPath() : named;
        if (exists && !Files.isRegularFile(path)) {
            throw new IOException(Files.isDirectory(path) ? "it is a folder" : "it is not a regular file");
        }
        if (exists && !Files.isWritable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        draft = path.resolveSibling(
                ".jedi-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        channel = FileChannel.open(draft, CREATE_NEW, WRITE);
        interruption = new OnExit(draft.toFile()::delete);
        stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        PosixFileAttributeView old = exists ? Files.getFileAttributeView(path, PosixFileAttributeView.class) : null;
        if (old != null) {
            Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
    }

    OutputStream stream() {
        return stream;
    }

    /** Puts the file in the place of any older one. */
    void publish() throws IOException {
        stream.flush();
        channel.force(false);
        Files.move(draft, path, ATOMIC_MOVE);
    }

    @Override
    public void close() {
        try (interruption) {
            IOUtils.closeQuietly(channel);
            draft.toFile().delete();
        }
    }
}
