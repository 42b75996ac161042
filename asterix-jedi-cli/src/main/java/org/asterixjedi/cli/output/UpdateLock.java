package org.asterixjedi.cli.output;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.IOUtils;

/**
 * Lets the processes that read and then replace one file take turns. The lock is on a hidden file beside it, as the file
 * itself is replaced. The system lets go of it if its holder is killed.
 */
public final class UpdateLock implements AutoCloseable {
    private static final int SIZES = 1 << 10;
    private static final int TRIES = 5;

    private final Path path;
    private final FileChannel channel;

    private UpdateLock(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    /** Takes the lock. If another process has it, this runs {@code onWaiting} and waits. */
    public static UpdateLock on(Path file, Runnable onWaiting) {
        try {
            Path real = WholeFile.behindLinks(file);
            Path path = real.resolveSibling("." + real.getFileName() + ".lock");
            while (true) {
                FileChannel channel = FileChannel.open(path, CREATE, WRITE);
                if (channel.tryLock() == null) {
                    onWaiting.run();
                    channel.lock();
                }
                if (isStillAt(path, channel)) {
                    return new UpdateLock(path, channel);
                }
                channel.close();
            }
        } catch (IOException e) {
            throw WholeFile.failure(file, e);
        }
    }

    /**
     * The last holder deletes the file, so ours may be gone. Opening it again would release the lock, so random sizes tell
     * whether the name still leads to it.
     */
    private static boolean isStillAt(Path path, FileChannel channel) throws IOException {
        for (int size : ThreadLocalRandom.current().ints(TRIES, 1, SIZES).toArray()) {
            channel.truncate(0).write(ByteBuffer.allocate(size));
            if (path.toFile().length() != size) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        try {
            Files.deleteIfExists(path);
        } finally {
            IOUtils.closeQuietly(channel);
        }
    }
}
