package org.asterixjedi.cli.input.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.v3.lz4.Lz4JavaDecompressor;
import io.airlift.compress.v3.snappy.SnappyJavaDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.LongFunction;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.asterixjedi.cli.support.UserError;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one group of rows. Only the current one is in memory. */
final class Pages implements PageReader {
    private final ColumnMetaData column;
    private final InputStream bytes;
    private @Nullable PageHeader ahead;
    private long valuesRead;

    Pages(ColumnMetaData column, LongFunction<InputStream> bytesFrom) {
        this.column = column;
        long dictionary = column.dictionary_page_offset;
        boolean startsWithDictionary =
                dictionary > 0 && (dictionary < column.data_page_offset || column.data_page_offset == 0);
        bytes = new BufferedInputStream(bytesFrom.apply(startsWithDictionary ? dictionary : column.data_page_offset));
    }

    @Override
    public long getTotalValueCount() {
        return column.num_values;
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = Util.readPageHeader(bytes);
            if (!header.isSetDictionary_page_header()) {
                ahead = header;
                return null;
            }
            BytesInput entries = unpacked(stored(header), 0, header.uncompressed_page_size);
            return new DictionaryPage(entries, header.dictionary_page_header.num_values, Encoding.PLAIN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public @Nullable DataPage readPage() {
        try {
            while (valuesRead < column.num_values) {
                PageHeader header = ahead == null ? Util.readPageHeader(bytes) : ahead;
                ahead = null;
                DataPage page = dataPage(header, stored(header));
                if (page != null && page.getValueCount() > 0) {
                    valuesRead += page.getValueCount();
                    return page;
                }
            }
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable DataPage dataPage(PageHeader header, byte[] stored) throws IOException {
        int size = header.uncompressed_page_size;
        DataPageHeader first = header.data_page_header;
        DataPageHeaderV2 second = header.data_page_header_v2;
        if (second == null) {
            return first == null
                    ? null
                    : new DataPageV1(
                            unpacked(stored, 0, size),
                            first.num_values,
                            size,
                            null,
                            encoding(first.repetition_level_encoding),
                            encoding(first.definition_level_encoding),
                            encoding(first.encoding));
        }
        int repetitions = second.repetition_levels_byte_length;
        int levels = repetitions + second.definition_levels_byte_length;
        return DataPageV2.uncompressed(
                second.num_rows,
                second.num_nulls,
                second.num_values,
                BytesInput.from(stored, 0, repetitions),
                BytesInput.from(stored, repetitions, levels - repetitions),
                encoding(second.encoding),
                second.is_compressed
                        ? unpacked(stored, levels, size - levels)
                        : BytesInput.from(stored, levels, size - levels),
                null);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    private byte[] stored(PageHeader header) throws IOException {
        byte[] stored = bytes.readNBytes(header.compressed_page_size);

        if (stored.length < header.compressed_page_size || (header.isSetCrc() && header.crc != checksum(stored))) {
            throw new IOException(
                    "a page of " + String.join(".", column.path_in_schema) + " has a wrong length or checksum");
        }
        return stored;
    }

    private static int checksum(byte[] stored) {
        CRC32 sum = new CRC32();
        sum.update(stored);
        return (int) sum.getValue();
    }

    private BytesInput unpacked(byte[] stored, int from, int size) throws IOException {
        byte[] page = new byte[size];
        int length = stored.length - from;
        InputStream packed = new ByteArrayInputStream(stored, from, length);
        long count = size == 0
                ? 0
                : switch (column.codec) {
                    case UNCOMPRESSED -> packed.read(page);
                    case SNAPPY -> new SnappyJavaDecompressor().decompress(stored, from, length, page, 0, size);
                    case ZSTD -> Zstd.decompressByteArray(page, 0, size, stored, from, length);
                    case GZIP -> readInto(page, new GZIPInputStream(packed));
                    case BROTLI -> readInto(page, new BrotliInputStream(packed));
                    case LZ4, LZ4_RAW -> lz4(stored, from, page);
                    default ->
                        throw new UserError("the Parquet file is compressed with " + column.codec
                                + ", which is not read; save it with Snappy or zstd");
                };
        if (count != size) {
            throw new IOException("a page unpacks to a wrong length");
        }
        return BytesInput.from(page);
    }

    private static int readInto(byte[] page, InputStream unpacking) throws IOException {
        try (unpacking) {
            return unpacking.readNBytes(page, 0, page.length);
        }
    }

    /** Hadoop puts two lengths before each block, and other writers of the same codec do not. */
    private int lz4(byte[] packed, int from, byte[] page) {
        ByteBuffer stored = ByteBuffer.wrap(packed).position(from);
        boolean hasLengths = column.codec == CompressionCodec.LZ4
                && stored.remaining() > Long.BYTES
                && Integer.compareUnsigned(stored.getInt(stored.position()), page.length) <= 0;
        int count = 0;
        while (stored.hasRemaining()) {
            int length = hasLengths ? (int) stored.getLong() : stored.remaining();
            count += new Lz4JavaDecompressor()
                    .decompress(packed, stored.position(), length, page, count, page.length - count);
            stored.position(stored.position() + length);
        }
        return count;
    }
}
