package org.asterixjedi.cli.input;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.asterixjedi.cli.support.UserError;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** Opens an .xlsx file, which is a zip archive of XML parts. */
final class Workbook {
    /** Real sheets inflate 5 to 30 times. Far more is a file made to exhaust the machine. */
    private static final int MAX_RATIO = 200;

    private static final long ALWAYS_ALLOWED_BYTES = 100_000_000;

    private Workbook() {}

    /** {@code verifies} first inflates every part, to check its checksum and the total size. */
    static ReadableWorkbook open(InputFile file, Content content, boolean verifies) throws IOException {
        // A zip archive has its directory at the end, so one from a pipe or a .gz is held in memory.
        File stored = content.isPacked() ? null : file.onDisk();
        byte[] bytes = stored == null ? content.bytes().readAllBytes() : new byte[0];
        boolean hasStyles = false;
        try (ZipFile zip = stored == null ? new ZipFile(new SeekableInMemoryByteChannel(bytes)) : new ZipFile(stored)) {
            long allowed = Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * file.size());
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                hasStyles |= part.getName().matches("(?i).*styles\\d*\\.xml");
                if (part.getName().endsWith("workbook.bin")) {
                    throw new UserError(file.name() + ": this is a binary workbook (.xlsb); save it as .xlsx or CSV");
                }
                allowed -= verifies ? verify(zip, part, allowed) : 0;
                if (allowed < 0) {
                    throw new UserError(file.name() + ": the workbook inflates past the limit of " + MAX_RATIO
                            + " times its size; if you trust it, save it as CSV");
                }
            }
        } catch (IOException e) {
            throw new UserError(file.name() + ": the workbook is cut short or damaged", e);
        }
        ReadingOptions options = new ReadingOptions(hasStyles, false);
        return stored == null
                ? new ReadableWorkbook(new ByteArrayInputStream(bytes), options)
                : new ReadableWorkbook(stored, options);
    }

    /** Returns the inflated size, which the archive's own directory may understate. Stops just past the limit. */
    private static long verify(ZipFile zip, ZipArchiveEntry part, long limit) throws IOException {
        CRC32 sum = new CRC32();
        try (InputStream inflated = new CheckedInputStream(zip.getInputStream(part), sum)) {
            long size = IOUtils.skip(inflated, limit + 1);
            if (size <= limit && sum.getValue() != part.getCrc()) {
                throw new IOException("wrong checksum of " + part.getName());
            }
            return size;
        }
    }
}
