package org.asterixjedi.cli.input;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.cli.support.UserError;

/** A file or standard input, as text that can be read more than once. A pipe is copied to a nameless file first. */
public final class InputFile implements Closeable {
    private static final String STANDARD_INPUT = "-";
    private static final String GZIP_MAGIC = "1f8b";
    private static final Map<String, String> OTHER_ARCHIVES =
            Map.of("504b0304", "zip", "28b52ffd", "zstd", "fd377a58", "xz", "425a68", "bzip2");

    private final String name;
    private final FileChannel channel;

    private InputFile(String name, FileChannel channel) {
        this.name = name;
        this.channel = channel;
    }

    /** Opens what a command's argument names: a path, or "-". */
    public static InputFile open(String argument, InputStream standardInput) {
        try {
            if (argument.equals(STANDARD_INPUT)) {
                return new InputFile("standard input", copyOf(standardInput));
            }
            Path path = Path.of(argument);
            if (Files.isDirectory(path)) {
                throw new UserError("'" + argument + "' is a folder, not a file");
            }
            if (Files.isRegularFile(path)) {
                return new InputFile(argument, FileChannel.open(path));
            }
            try (InputStream pipe = Files.newInputStream(path)) {
                return new InputFile(argument, copyOf(pipe));
            }
        } catch (NoSuchFileException | InvalidPathException e) {
            throw new UserError(argument + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new UserError(argument + ": no permission to read it", e);
        } catch (IOException e) {
            throw new UserError(argument + ": " + e.getMessage(), e);
        }
    }

    /** Standard input can be read once only. */
    public static void requireOneStandardInput(String first, String second) {
        if (first.equals(STANDARD_INPUT) && second.equals(STANDARD_INPUT)) {
            throw new UserError("only one file can be standard input");
        }
    }

    private static FileChannel copyOf(InputStream pipe) throws IOException {
        FileChannel copy;
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            copy = FileChannel.open(Files.createFile(folder.path().resolve("input")), READ, WRITE, DELETE_ON_CLOSE);
        }
        try {
            pipe.transferTo(Channels.newOutputStream(copy));
            return copy;
        } catch (IOException e) {
            copy.close();
            throw e;
        }
    }

    /** What messages call this file. */
    public String name() {
        return name;
    }

    /** The whole text, for a file that is not a collection. */
    public String text() {
        try (Reader reader = reader(fraction -> {})) {
            return IOUtils.toString(reader);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Reads from the start, unpacked and decoded, and reports the fraction of the file that it has read. */
    Reader reader(DoubleConsumer progress) throws IOException {
        double size = Math.max(1, channel.size());
        InputStream bytes = new BufferedInputStream(new ProxyInputStream(Channels.newInputStream(channel.position(0))) {
            @Override
            protected void afterRead(int count) throws IOException {
                progress.accept(channel.position() / size);
            }

            @Override
            public void close() {
                // The channel serves the next reader too.
            }
        });
        if (magic(bytes).startsWith(GZIP_MAGIC)) {
            bytes = new BufferedInputStream(new GzipCompressorInputStream(bytes, true));
        }
        String magic = magic(bytes);
        OTHER_ARCHIVES.forEach((prefix, format) -> {
            if (magic.startsWith(prefix)) {
                throw new UserError(name + " is a " + format + " archive; unpack it, or use gzip");
            }
        });
        return new StrictDecoder(name, bytes, magic);
    }

    UserError failure(IOException cause) {
        String reason = cause.getMessage() == null ? "it is cut short" : cause.getMessage();
        return new UserError(name + " cannot be read: " + reason, cause);
    }

    /** The first four bytes in hexadecimal. They stay in the stream. */
    private static String magic(InputStream bytes) throws IOException {
        bytes.mark(Integer.BYTES);
        byte[] start = bytes.readNBytes(Integer.BYTES);
        bytes.reset();
        return HexFormat.of().formatHex(start);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
