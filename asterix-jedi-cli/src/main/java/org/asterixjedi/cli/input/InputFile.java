package org.asterixjedi.cli.input;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.zip.CRC32C;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.asterixjedi.cli.support.Spool;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/** A file or standard input, which gives the same bytes each time that it is read. A pipe is copied first. */
public final class InputFile implements AutoCloseable {
    private static final String STANDARD_INPUT = "-";

    private final String name;
    private final @Nullable Spool copy;
    /** Of the first reading that reached the end. What is appended later, as to a log, is not read. */
    private long length = Long.MAX_VALUE;

    private long checksum;
    private EncodingSurvey.@Nullable Verdict encoding;

    private InputFile(String name, @Nullable Spool copy) {
        this.name = name;
        this.copy = copy;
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
            try (InputStream bytes = Files.newInputStream(path)) {
                return new InputFile(argument, Files.isRegularFile(path) ? null : copyOf(bytes));
            }
        } catch (InvalidPathException e) {
            throw new UserError(argument + ": no such file", e);
        } catch (IOException e) {
            throw failure(argument, e);
        }
    }

    /** Standard input can be read once only. */
    public static void requireOneStandardInput(List<String> arguments, String another) {
        if (Collections.frequency(arguments, STANDARD_INPUT) + (another.equals(STANDARD_INPUT) ? 1 : 0) > 1) {
            throw new UserError("only one file can be standard input");
        }
    }

    static Spool copyOf(InputStream pipe) throws IOException {
        Spool copy = new Spool();
        try {
            byte[] buffer = new byte[1 << 16];
            for (int count = pipe.read(buffer); count >= 0; count = pipe.read(buffer)) {
                copy.append(buffer, count);
            }
            return copy;
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    /** What messages call this file. */
    public String name() {
        return name;
    }

    /** What results call it. */
    public String argument() {
        return copy != null && name.equals("standard input") ? STANDARD_INPUT : name;
    }

    /** The whole text, for a file that is not a collection. */
    public String text() {
        try (Content content = content(count -> {})) {
            return IOUtils.toString(content.characters());
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    boolean isWorkbook() {
        try (Content content = content(count -> {})) {
            return Format.isWorkbook(name, content);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Null for a pipe. */
    @Nullable
    File onDisk() {
        return copy == null ? new File(name) : null;
    }

    /** In bytes, as it is stored. */
    long size() {
        return copy != null ? copy.size() : new File(name).length();
    }

    /** Reads from the start, and reports each number of stored bytes that it takes. */
    Content content(IntConsumer progress) throws IOException {
        InputStream bytes = copy != null ? copy.stream(0) : Files.newInputStream(Path.of(name));
        try {
            return new Content(name, new Reading(new BoundedInputStream(bytes, length), progress));
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /**
     * Sets the encoding of a reading, unless the file marks its own. The first call reads the file to find it, and warns
     * if it is in doubt.
     */
    void settleEncoding(Content content, @Nullable Charset named, Consumer<String> warnings) throws IOException {
        if (content.marksEncoding()) {
            return;
        }
        if (encoding == null) {
            try (Content whole = content(count -> {})) {
                encoding = EncodingSurvey.of(whole.utf8(), named);
            }
            if (encoding.warning() != null) {
                warnings.accept(encoding.warning());
            }
        }
        content.readAs(encoding.charset());
    }

    public static UserError failure(String name, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new UserError(name + ": no such file", cause);
        }
        if (cause instanceof AccessDeniedException) {
            return new UserError(name + ": no permission to read it", cause);
        }
        String reason = cause.getMessage() == null ? "it is cut short" : cause.getMessage();
        return new UserError(name + " cannot be read: " + reason, cause);
    }

    @Override
    public void close() {
        if (copy != null) {
            copy.close();
        }
    }

    /** Notices a file that is rewritten between two readings, whose rows would no longer be the same. */
    private final class Reading extends InputStream {
        private final InputStream source;
        private final IntConsumer progress;
        private final CRC32C sum = new CRC32C();
        private long position;

        Reading(InputStream source, IntConsumer progress) {
            this.source = source;
            this.progress = progress;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] target, int offset, int wanted) throws IOException {
            int count = position == length ? -1 : source.read(target, offset, wanted);
            if (count >= 0) {
                sum.update(target, offset, count);
                position += count;
                progress.accept(count);
            } else if (length == Long.MAX_VALUE) {
                length = position;
                checksum = sum.getValue();
            } else if (checksum != sum.getValue()) {
                throw new IOException("it changed while the command ran");
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
