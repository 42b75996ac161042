package org.asterixjedi.cli.input;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.BiConsumer;
import org.apache.commons.compress.utils.BoundedArchiveInputStream;
import org.apache.commons.io.IOUtils;
import org.asterixjedi.cli.input.parquet.ParquetFile;
import org.asterixjedi.cli.support.Spool;

/** Splits a Parquet file into records. A row's number stands for its line. */
final class ParquetSplitter {
    private static final int ROWS_IN_STEP = 1 << 12;

    private ParquetSplitter() {}

    static void split(
            InputFile file, Content content, TableShape shape, Cell.View view, BiConsumer<Place, byte[]> records)
            throws IOException {
        // Parquet is read out of order, so one from a pipe or a .gz is read from a copy.
        File stored = content.isPacked() ? null : file.onDisk();
        try (Spool copy = stored == null ? InputFile.copyOf(content.bytes()) : new Spool();
                FileChannel channel = stored == null ? null : FileChannel.open(stored.toPath())) {
            ParquetFile parquet = new ParquetFile(
                    file.name(),
                    channel == null ? copy.size() : channel.size(),
                    position -> channel == null ? copy.stream(position) : streamAt(channel, position),
                    iso -> view == Cell.View.TYPED
                            ? CellFormat.dateWithText(iso).in(view)
                            : iso);
            shape.addColumns(parquet.columns());
            long row = 0;
            for (byte[] json = parquet.next(); json != null; json = parquet.next()) {
                records.accept(new Place(++row, 1), json);
                if (row % ROWS_IN_STEP == 0) {
                    // The bytes that are taken in order move the progress bar.
                    IOUtils.skip(content.bytes(), file.size() * ROWS_IN_STEP / Math.max(row, parquet.rows()));
                }
            }
        }
    }

    /** Each column has a stream of its own on the one open file. */
    private static InputStream streamAt(FileChannel channel, long start) {
        return new BoundedArchiveInputStream(start, Long.MAX_VALUE - start) {
            @Override
            protected int read(long position, ByteBuffer target) throws IOException {
                return channel.read(target, position);
            }
        };
    }
}
