package org.asterixjedi.cli.input.parquet;

import com.google.common.base.Throwables;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, each as a JSON object. Whatever is wrong with the file is a {@link UserError}. */
public final class ParquetFile {
    /** The footer's length, and then PAR1, or PARE if it is encrypted. */
    private static final int TAIL_BYTES = 8;

    private final String name;
    private final LongFunction<InputStream> bytesFrom;
    private final FileMetaData footer;
    private final MessageType schema;
    private final Iterator<RowGroup> groups;
    private final JsonRows json;
    private @Nullable RecordReader<byte[]> reader;
    private long restOfGroup;

    /** {@code topDates} makes the text of a date or timestamp that is a column by itself. */
    public ParquetFile(String name, long size, LongFunction<InputStream> bytesFrom, UnaryOperator<String> topDates) {
        this.name = name;
        this.bytesFrom = bytesFrom;
        try {
            footer = footer(size);
            Field root = Field.read(footer.schema.iterator());
            schema = new MessageType(
                    root.name(), root.children().stream().map(Field::stored).toList());
            json = new JsonRows(root, topDates);
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        }
        groups = footer.row_groups.iterator();
    }

    private FileMetaData footer(long size) throws IOException {
        byte[] tail = bytesFrom.apply(Math.max(0, size - TAIL_BYTES)).readNBytes(TAIL_BYTES);
        String end = new String(tail, StandardCharsets.ISO_8859_1);
        if (!end.matches("(?s)....PAR[1E]")) {
            throw new UserError("the Parquet file is cut short");
        }
        long start = size
                - TAIL_BYTES
                - ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        FileMetaData read =
                end.endsWith("E") ? null : Util.readFileMetaData(new BufferedInputStream(bytesFrom.apply(start)));
        if (read == null || read.isSetEncryption_algorithm()) {
            throw new UserError("the Parquet file is encrypted; save a copy without encryption");
        }
        return read;
    }

    public List<String> columns() {
        return schema.getFields().stream().map(Type::getName).toList();
    }

    /** As the footer says. */
    public long rows() {
        return footer.num_rows;
    }

    /** Null after the last row. */
    public byte @Nullable [] next() {
        try {
            while (restOfGroup == 0 && groups.hasNext()) {
                start(groups.next());
            }
            if (restOfGroup == 0) {
                return null;
            }
            restOfGroup--;
            return Objects.requireNonNull(reader).read();
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    private void start(RowGroup group) {
        restOfGroup = group.num_rows;
        MessageColumnIO columns = new ColumnIOFactory(footer.created_by).getColumnIO(schema);
        Iterator<ColumnChunk> chunks = group.columns.iterator();
        Map<ColumnDescriptor, PageReader> pages = new HashMap<>();
        schema.getColumns().forEach(column -> pages.put(column, new Pages(chunks.next().meta_data, bytesFrom)));
        reader = restOfGroup == 0
                ? null
                : columns.getRecordReader(
                        new PageReadStore() {
                            @Override
                            public PageReader getPageReader(ColumnDescriptor column) {
                                return Objects.requireNonNull(pages.get(column));
                            }

                            @Override
                            public long getRowCount() {
                                return group.num_rows;
                            }
                        },
                        json);
    }

    private UserError failure(Exception cause) {
        Throwable root = Throwables.getRootCause(cause);
        String reason = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
        // The footer's reader drops a codec's number that it has no name for.
        String problem = reason.contains("'codec'")
                ? "compressed with a codec that is not known; save it with Snappy or zstd"
                : "damaged (" + reason + ")";
        return new UserError(
                name + ": " + (root instanceof UserError ? reason : "the Parquet file is " + problem), cause);
    }
}
