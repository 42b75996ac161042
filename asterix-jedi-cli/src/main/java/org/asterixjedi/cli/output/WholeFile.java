package org.asterixjedi.cli.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.IOUtils;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.UserError;

/** A file that appears only when it is whole: it is written under a hidden name in the same folder, and renamed. */
public final class WholeFile implements AutoCloseable {
    private static final int MAX_LINKS = 40;

    private final Path path;
    private final Path draft;
    private final OnExit interruption;
    private final FileChannel channel;
    private final OutputStream stream;

    public WholeFile(Path named) throws IOException {
        boolean exists = Files.exists(named);
        // A link stays a link, and the file behind it is replaced.
        path = behindLinks(named);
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
            inherit(old.readAttributes());
        }
    }

    /** The file that a name leads to, which need not exist yet. Its folder must. */
    public static Path behindLinks(Path named) throws IOException {
        Path path = named.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its links go round in a circle");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return Files.exists(path)
                ? path.toRealPath()
                : Objects.requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
    }

    private void inherit(PosixFileAttributes old) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        view.setPermissions(old.permissions());
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException e) {
            // Only root may give a file away. It stays the writer's own.
        }
    }

    /** The error for a file that cannot be written. */
    public static UserError failure(Object name, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "its folder does not exist"
                : cause instanceof AccessDeniedException
                        ? "permission denied"
                        : cause instanceof FileSystemException onPath ? onPath.getReason() : cause.getMessage();
        return new UserError("cannot write " + name + ": " + reason, cause);
    }

    public OutputStream stream() {
        return stream;
    }

    /** Puts the file in the place of any older one. */
    public void publish() throws IOException {
        stream.flush();
        channel.force(false);
        Files.move(draft, path, ATOMIC_MOVE);
    }

    /** The same, with this text as all of it. */
    public void publish(String text) {
        try {
            stream.write(text.getBytes(StandardCharsets.UTF_8));
            publish();
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    @Override
    public void close() {
        try (interruption) {
            IOUtils.closeQuietly(channel);
            draft.toFile().delete();
        }
    }
}
