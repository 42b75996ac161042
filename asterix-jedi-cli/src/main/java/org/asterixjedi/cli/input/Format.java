package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/** The formats that are read, and how to tell them from each other and from those that are not. */
public enum Format {
    JSON,
    CSV,
    TSV;

    private static final Pattern EXTENSION =
            Pattern.compile("(?i)\\.(jsonl?|ndjson|geojson|csv|tsv|tab)(\\.(gz|zstd?|xz|bz2))?$");

    /** Compiled only for a file that does not start as JSON. */
    private static final String[][] BY_MAGIC = {
        {"PK\003\004.*?xl/", "an Excel workbook, but JSON must stand here"},
        {"PK\003\004.{26}mimetype.*?opendocument\\.spreadsheet", "an OpenDocument spreadsheet; save it as .xlsx or CSV"
        },
        {"PK\003\004", "a zip archive; unpack it"},
        {"\320\317\021\340.*E.n.c.r.y.p.t.e.d.P", "a workbook with a password; save a copy without it"},
        {"\320\317\021\340", "an old Office file such as .xls, or one with a password; save it as plain .xlsx or CSV"},
        {"7z\274\257|Rar!\032|\004\"M\030|.{257}ustar[ \\x00]+\\x00", "an archive; unpack it"},
        {"Obj\001", "Avro; export it as JSON Lines"},
        {"ARROW1\\x00", "Arrow; export it as JSON Lines or CSV"},
        {"SQLite format 3", "an SQLite database; export a table as CSV"},
        {"%PDF-", "a PDF"},
        {"```", "Markdown; take out the lines that fence the code"},
    };

    private static final String[][] BY_TEXT = {
        {"[^\n]{0,200}[\\x00-\\x08]", "a binary file"},
        {"(?i)<(!doctype html|html)", "HTML"},
        {"<[?!]?\\w", "XML; convert it to JSON"},
        {"(#[^\n]*\n+){0,50}(\\[+[\\w. -]+]+\\s+)?[\\w.-]+ ?= ?[^\n]*\n", "TOML or INI; convert it to JSON"},
        {
            "(#[^\n]*\n+){0,50}(---\\s|%YAML|( *(- [^\n]*|[\\w\"' .-]+:( [^\n]*)?)(\n+|$)){2}|- \\w+:)",
            "YAML; convert it to JSON, as with yq -o json"
        },
    };

    /** What a file's name says, if anything. */
    static @Nullable Format named(String name) {
        Matcher extension = EXTENSION.matcher(name);
        if (!extension.find()) {
            return null;
        }
        return switch (extension.group(1).toLowerCase(Locale.ROOT)) {
            case "csv" -> CSV;
            case "tsv", "tab" -> TSV;
            default -> JSON;
        };
    }

    static boolean isNamedWorkbook(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".xlsx");
    }

    /** A zip archive with a workbook's name or parts. Too short a start of one counts, so that it is an error. */
    static boolean isWorkbook(String name, Content content) {
        String magic = content.magic();
        return magic.startsWith("PK\003\004")
                ? isNamedWorkbook(name) || magic.contains("xl/")
                : isNamedWorkbook(name) && "PK\003\004".startsWith(magic);
    }

    static boolean isNamedParquet(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".parquet");
    }

    /** A table may have a column PAR1, but then no control character follows. Too short a start counts, as above. */
    static boolean isParquet(String name, Content content) {
        String magic = content.magic();
        return (magic.startsWith("PAR1") || magic.startsWith("PARE"))
                ? isNamedParquet(name) || magic.chars().limit(16).anyMatch(unit -> unit < '\t' || unit == 0x15)
                : isNamedParquet(name) && "PAR1".startsWith(magic);
    }

    /** Goes by the content where that is plain, and else by the name. Any other format is an error that names it. */
    static Format of(String name, Content content) {
        String head = content.head().replace('\036', ' ').stripLeading();
        Format named = named(name);
        boolean namedTable = named == CSV || named == TSV;
        if (head.isEmpty() || startsWithRecord(content)) {
            return JSON;
        }
        refuseBinary(name, content);
        if (named != null && namedTable) {
            return named;
        }
        // The first line of JSON Lines may be the broken one.
        List<String> lines = head.lines().limit(3).toList();
        if (head.startsWith("{")
                || isJson(head, !content.isShort())
                || isJson(lines.get(0), false)
                || lines.stream().anyMatch(line -> line.startsWith("{") && isJson(line, true))) {
            return JSON;
        }
        refuse(name, BY_TEXT, head);
        if (head.startsWith("[") || head.startsWith("/") || !TableLayout.looksLikeTable(content)) {
            return JSON;
        }
        if (named == JSON) {
            throw new UserError(name + ": this looks like CSV, whatever its name; --format csv reads it");
        }
        return CSV;
    }

    /** Whether the text starts with an object or an array that is sound as far as it can be seen. */
    static boolean startsWithRecord(Content content) {
        String head = content.head().replace('\036', ' ').stripLeading();
        if (!head.startsWith("{") && !head.startsWith("[")) {
            return false;
        }
        try (JsonParser parser = Document.JSON.createParser(head)) {
            parser.nextToken();
            parser.skipChildren();
            return true;
        } catch (IOException e) {
            return isAtEnd(e, head);
        }
    }

    /** A line of strings with tabs between them is both JSON and the header of a table. */
    static boolean startsWithQuotedCells(Content content) {
        String head = content.head();
        return head.startsWith("\"") && head.lines().findFirst().orElse("").contains("\"\t\"");
    }

    static boolean isJson(String text, boolean mayBeCut) {
        try (JsonParser parser = Document.JSON.createParser(text)) {
            while (parser.nextToken() != null) {
                parser.finishToken();
            }
            return true;
        } catch (IOException e) {
            return mayBeCut && isAtEnd(e, text);
        }
    }

    /** Whether the fault may only be that the text stops, perhaps in the middle of a word such as "true". */
    private static boolean isAtEnd(IOException fault, String text) {
        return fault instanceof JsonEOFException
                || (fault instanceof JsonProcessingException error
                        && error.getLocation() != null
                        && error.getLocation().getCharOffset() > text.length() - "-Infinity".length()
                        && text.length() > Content.HEAD_BYTES / 8);
    }

    static void refuseBinary(String name, Content content) {
        refuse(name, BY_MAGIC, content.magic());
    }

    private static void refuse(String name, String[][] formats, String start) {
        for (String[] format : formats) {
            if (Pattern.compile(format[0], Pattern.DOTALL).matcher(start).lookingAt()) {
                throw new UserError(name + ": this looks like " + format[1]);
            }
        }
    }
}
