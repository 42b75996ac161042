package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/** Reads a text that is one document, which may be an array. Whatever is wrong is a {@link UserError}. */
public record SingleDocument(Destination destination, Consumer<String> warnings) {
    /** Returns the document, checked. */
    public Document of(InputFile file, @Nullable Charset encoding) {
        try (Content content = file.content(count -> {})) {
            if (Format.isParquet(file.name(), content)) {
                List<byte[]> rows = new ArrayList<>();
                ParquetSplitter.split(file, content, new TableShape(), Cell.View.TEXT, (place, json) -> {
                    if (rows.add(json) && rows.size() > 1) {
                        throw new UserError(file.name() + ": expected one document, but the file has more rows");
                    }
                });
                return read(file.name(), new ByteArrayInputStream(rows.isEmpty() ? new byte[0] : rows.get(0)));
            }
            if (encoding != null) {
                file.settleEncoding(content, encoding, warning -> warnings.accept(file.name() + ", " + warning));
            }
            if (Format.of(file.name(), content) != Format.JSON
                    && Format.named(file.name()) != Format.JSON
                    && !isScalar(content)) {
                throw new UserError(file.name() + ": this looks like CSV, but one document of JSON must stand here");
            }
            return read(file.name(), content.utf8());
        } catch (IOException e) {
            throw InputFile.failure(file.name(), e);
        }
    }

    /** As for a file, for a text that messages call {@code name}. */
    public Document of(String name, String json) throws IOException {
        return read(name, new ByteArrayInputStream(json.getBytes(UTF_8)));
    }

    private static boolean isScalar(Content content) {
        return Format.isJson(content.head(), !content.isShort());
    }

    private Document read(String name, InputStream utf8) throws IOException {
        JsonScanner text = new JsonScanner(utf8, destination.maxCharacters());
        if (text.skipSpace() == JsonScanner.END) {
            throw new UserError(name + ": expected a document, but found none");
        }
        Place start = text.place();
        try {
            text.keep();
            if (!text.skipValue()) {
                // Lets the parser see what is wrong.
                text.skipLine();
            }
            Document document = new Document(name, 1, start, text.take(), destination);
            document.check();
            if (text.skipSpace() != JsonScanner.END) {
                throw new UserError(
                        name + ", line " + text.place().line() + ": expected one document, but a second starts here");
            }
            Roundings roundings = new Roundings();
            roundings.add(document);
            roundings.report(warnings);
            return document;
        } catch (JsonScanner.TooLong e) {
            throw new UserError(name + ", line " + start.line() + ": " + e.getMessage(), e);
        } catch (BadRecord e) {
            throw new UserError(String.valueOf(e.getMessage()), e);
        }
    }
}
