package org.asterixjedi.cli.output;

import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The formats of results. A constant's name is the ending of its files. */
public enum OutputFormat {
    JSONL(true, (target, layout) -> new JsonLinesWriter(target)),
    CSV(true, (target, layout) -> new DelimitedWriter(target, layout, layout.source()::separator)),
    TSV(true, (target, layout) -> new DelimitedWriter(target, layout, () -> '\t')),
    XLSX(false, WorkbookWriter::new);

    private final boolean isText;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final BiFunction<Target, Layout, ResultWriter> writer;

    OutputFormat(boolean isText, BiFunction<Target, Layout, ResultWriter> writer) {
        this.isText = isText;
        this.writer = writer;
    }

    public static @Nullable OutputFormat named(String name) {
        return Stream.of(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    /** Only text may go to standard output. */
    public boolean isText() {
        return isText;
    }

    ResultWriter writer(Target target, Layout layout) {
        return writer.apply(target, layout);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
