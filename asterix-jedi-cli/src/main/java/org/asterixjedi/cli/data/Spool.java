package org.asterixjedi.cli.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.cli.support.UserError;

/**
 * A temporary file of {@code {"row": n, "doc": ...}} lines for the engine to load. Results take their documents from
 * here, as the engine would respell numbers and cannot print every string.
 */
final class Spool implements Closeable {
    private static final String RECORD_END = "}\n";

    private final TemporaryFolder folder = TemporaryFolder.create();
    private final OnExit onExit = new OnExit(folder::close);
    private final Path path = folder.path().resolve("rows.jsonl");
    private final OutputStream out = new BufferedOutputStream(Files.newOutputStream(path));
    private final RandomAccessFile in = new RandomAccessFile(path.toFile(), "r");
    private final LongList ends = new LongArrayList(new long[] {0});
    private boolean hasNull;
    private int longestRecord;

    Spool() throws IOException {}

    void add(Document document) {
        byte[] record = (recordStart(document.row()) + document.json() + RECORD_END).getBytes(UTF_8);
        try {
            out.write(record);
        } catch (IOException e) {
            throw failure(e);
        }
        ends.add(ends.getLong(size()) + record.length);
        longestRecord = Math.max(longestRecord, record.length);
        hasNull |= document.isNull();
    }

    /** Ends the adding, and returns the file. */
    Path finish() throws IOException {
        out.close();
        return path;
    }

    int size() {
        return ends.size() - 1;
    }

    /** In bytes. */
    int longestRecord() {
        return longestRecord;
    }

    boolean hasNull() {
        return hasNull;
    }

    String document(int row) {
        long start = ends.getLong(row - 1) + recordStart(row).length();
        byte[] json = new byte[Math.toIntExact(ends.getLong(row) - RECORD_END.length() - start)];
        try {
            in.seek(start);
            in.readFully(json);
        } catch (IOException e) {
            throw failure(e);
        }
        return new String(json, UTF_8);
    }

    private static String recordStart(long row) {
        return "{\"row\":" + row + ",\"doc\":";
    }

    private UserError failure(IOException cause) {
        return new UserError("cannot use " + path + " (" + cause.getMessage() + "); set TMPDIR", cause);
    }

    @Override
    public void close() throws IOException {
        try (onExit;
                folder;
                in) {
            out.close();
        }
    }
}
