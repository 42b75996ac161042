package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/** An .xlsx file: a zip archive of XML parts, which name each other through their relationships (ECMA-376). */
final class Workbook implements Closeable {
    /** Real sheets inflate 5 to 30 times. Far more is a file made to exhaust the machine. */
    private static final int MAX_RATIO = 200;

    private static final long ALWAYS_ALLOWED_BYTES = 100_000_000;

    record Sheet(String name, boolean isHidden, String part) {}

    /** The target is the name of a part, or an address outside the workbook. */
    record Relationship(String type, String target) {}

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> sharedTexts = new ArrayList<>();
    private final List<CellFormat> formatsByStyle = new ArrayList<>();
    private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final ZipFile zip;
    private boolean from1904;

    /** {@code verifies} first inflates every part, to check its checksum and the total size. */
    Workbook(InputFile file, Content content, boolean verifies) throws IOException {
        // A zip archive has its directory at the end, so one from a pipe or a .gz is held in memory.
        File stored = content.isPacked() ? null : file.onDisk();
        byte[] bytes = stored == null ? content.bytes().readAllBytes() : new byte[0];
        ZipFile opened = null;
        try {
            opened = stored == null ? new ZipFile(new SeekableInMemoryByteChannel(bytes)) : new ZipFile(stored);
            zip = opened;
            listParts(file, verifies);
            opened = null;
        } catch (IOException e) {
            throw new UserError(file.name() + ": the workbook is cut short or damaged", e);
        } finally {
            ZipFile.closeQuietly(opened);
        }
    }

    private void listParts(InputFile file, boolean verifies) throws IOException {
        long allowed = Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * file.size());
        for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
            parts.putIfAbsent(partName("", part.getName()), part);
            if (part.getName().endsWith("workbook.bin")) {
                throw new UserError(file.name() + ": this is a binary workbook (.xlsb); save it as .xlsx or CSV");
            }
            allowed -= verifies ? verify(part, allowed) : 0;
            if (allowed < 0) {
                throw new UserError(file.name() + ": the workbook inflates past the limit of " + MAX_RATIO
                        + " times its size; if you trust it, save it as CSV");
            }
        }
    }

    /** Returns the inflated size, which the archive's own directory may understate. Stops just past the limit. */
    private long verify(ZipArchiveEntry part, long limit) throws IOException {
        CRC32 sum = new CRC32();
        try (InputStream inflated = new CheckedInputStream(zip.getInputStream(part), sum)) {
            long size = IOUtils.skip(inflated, limit + 1);
            if (size <= limit && sum.getValue() != part.getCrc()) {
                throw new IOException("wrong checksum of " + part.getName());
            }
            return size;
        }
    }

    /** Reads all but the cells. */
    void load() throws IOException, XMLStreamException {
        String main = Objects.requireNonNullElse(partOfType(relationships(""), "officeDocument"), "xl/workbook.xml");
        Map<String, Relationship> related = relationships(main);
        try (Xml xml = open(main)) {
            while (xml.nextIn("")) {
                from1904 |= xml.attribute("date1904", "").matches("1|true");
                if (xml.name().equals("sheet")) {
                    Relationship sheet = related.getOrDefault(xml.attribute("id", ""), new Relationship("", "a sheet"));
                    boolean isHidden = !xml.attribute("state", "visible").equals("visible");
                    sheets.add(new Sheet(xml.attribute("name", ""), isHidden, sheet.target()));
                }
            }
        }
        try (Xml xml = open(partOfType(related, "sharedStrings"))) {
            while (xml.find("si", "")) {
                sharedTexts.add(xml.richText());
            }
        }
        try (Xml xml = open(partOfType(related, "styles"))) {
            loadStyles(xml);
        }
    }

    /** Other lists in this part, such as the conditional formats, have elements of the same names. */
    private void loadStyles(Xml xml) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        List<String> ids = new ArrayList<>();
        while (xml.nextIn("")) {
            String list = xml.name();
            while (list.equals("numFmts") && xml.find("numFmt", list)) {
                codes.put(xml.attribute("numFmtId", ""), xml.attribute("formatCode", ""));
            }
            while (list.equals("cellXfs") && xml.find("xf", list)) {
                ids.add(xml.attribute("numFmtId", "0"));
            }
        }
        Map<String, CellFormat> formats = new HashMap<>();
        ids.forEach(id -> formatsByStyle.add(
                formats.computeIfAbsent(id, none -> new CellFormat(Integer.parseInt(id), codes.get(id), from1904))));
    }

    CellFormat format(int style) {
        return style < formatsByStyle.size() ? formatsByStyle.get(style) : CellFormat.GENERAL;
    }

    /** By their ids. */
    Map<String, Relationship> relationships(String part) throws IOException, XMLStreamException {
        String folder = FilenameUtils.getPath(part);
        String list = folder + "_rels/" + FilenameUtils.getName(part) + ".rels";
        Map<String, Relationship> found = new HashMap<>();
        try (Xml xml = open(parts.containsKey(list) ? list : null)) {
            while (xml.find("Relationship", "")) {
                String type = StringUtils.substringAfterLast(xml.attribute("Type", ""), "/");
                String target = xml.attribute("Target", "");
                found.put(
                        xml.attribute("Id", ""),
                        new Relationship(type, type.equals("hyperlink") ? target : partName(folder, target)));
            }
        }
        return found;
    }

    private static String partName(String folder, String target) {
        String path = FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : folder + target, true);
        return Objects.requireNonNullElse(path, target);
    }

    private @Nullable String partOfType(Map<String, Relationship> related, String type) {
        return related.values().stream()
                .filter(each -> each.type().equals(type) && parts.containsKey(each.target()))
                .map(Relationship::target)
                .findFirst()
                .orElse(null);
    }

    /** Null gives an empty part. */
    Xml open(@Nullable String part) throws IOException, XMLStreamException {
        if (part != null && !parts.containsKey(part)) {
            throw new IOException("it lacks " + part);
        }
        return new Xml(part == null ? IOUtils.toInputStream("<none/>", UTF_8) : zip.getInputStream(parts.get(part)));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
