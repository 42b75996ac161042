package org.asterixjedi.cli.input;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/**
 * The documents of some files and folders, with rows that count on through them. They are streamed, on all cores, as
 * often as a command needs: {@link #read} comes first and finds the faults, and {@link #readAgain} gives back any rows.
 */
public final class Documents implements AutoCloseable {
    private static final int FAULTS_NAMED = 5;
    /** The part of a document that an array must fill to be taken for its real content. */
    private static final double MOST = 0.75;
    /** The sample has row 1 if it is smaller than this, row 2 if it is smaller than half, and so on. */
    private static final int SAMPLE_BYTES = 1 << 18;

    /** What one thread does with each of its documents. */
    public interface Work<R> {
        /** Returns what is to be handed on in the order of rows, if anything. */
        @Nullable
        R on(Document document);
    }

    /** A file's rows are {@code firstRow} and those after it, broken ones included. */
    public record FileRows(String file, int firstRow, int rows) {}

    private final List<InputFile> files = new ArrayList<>();
    private final boolean namesFiles;
    private final Splitter splitter;
    private final @Nullable MasterFile master;
    private final Consumer<String> warnings;
    private final NavigableMap<Integer, FileRows> byFirstRow = new TreeMap<>();
    private final BitSet skipped = new BitSet();
    private final TableShape shape = new TableShape();
    private final Roundings roundings = new Roundings();
    private final List<Document> sample = new ArrayList<>();
    private @Nullable RecordsHint hint;
    private long faults;
    private int rows;

    public Documents(
            List<String> arguments,
            InputOptions options,
            Destination destination,
            InputStream standardInput,
            Consumer<String> warnings) {
        this(null, arguments, options, destination, standardInput, warnings);
    }

    /** A master comes before the other files. Of the options, it takes only the encoding. */
    public Documents(
            @Nullable MasterFile master,
            List<String> arguments,
            InputOptions options,
            Destination destination,
            InputStream standardInput,
            Consumer<String> warnings) {
        this.master = master;
        this.warnings = warnings;
        splitter = new Splitter(options, destination);
        namesFiles = arguments.size() > 1 || arguments.stream().anyMatch(FileList::isFolder);
        try {
            if (master != null) {
                FileList.open(List.of(master.name), standardInput, warnings, files);
            }
            if (!arguments.isEmpty()) {
                FileList.open(arguments, standardInput, warnings, files);
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /**
     * Reads every record. The work must start with {@link Document#tree} or {@link Document#check}, which end it for a
     * broken one. That is an error, or with {@code --skip-bad} a warning.
     */
    public <R> void read(DoubleConsumer progress, Supplier<Work<R>> workOfOneThread, Consumer<R> results) {
        new Pass<>(true, Cell.View.TEXT, row -> true, workOfOneThread, results).run(progress);
        roundings.report(warnings);
        if (faults > FAULTS_NAMED) {
            warnings.accept("passed over " + Text.number(faults - FAULTS_NAMED) + " more");
        }
        warnOfWrappedRecords();
    }

    /** Reads the wanted rows once more, without the broken ones and with no warning. */
    public <R> void readAgain(
            DoubleConsumer progress,
            Cell.View view,
            IntPredicate wanted,
            Supplier<Work<R>> workOfOneThread,
            Consumer<R> results) {
        new Pass<>(false, view, row -> !skipped.get(row) && wanted.test(row), workOfOneThread, results).run(progress);
    }

    /** The same, as {@linkplain Document#json JSON} with its row. */
    public void readAgain(
            DoubleConsumer progress, Cell.View view, IntPredicate wanted, BiConsumer<Integer, String> action) {
        this.<Map.Entry<Integer, String>>readAgain(
                progress,
                view,
                wanted,
                () -> document -> Map.entry(document.row(), document.json()),
                read -> action.accept(read.getKey(), read.getValue()));
    }

    public boolean hasWorkbook() {
        return files.stream().anyMatch(InputFile::isWorkbook);
    }

    /** Some of the first documents. The list fills as they are read. */
    public List<Document> sample() {
        return Collections.unmodifiableList(sample);
    }

    /** It fills as the files are read. */
    public TableShape shape() {
        if (master == null) {
            return shape;
        }
        TableShape both = new TableShape();
        both.addSeparator(master.shape.separator());
        both.addColumns(master.columns());
        both.addColumns(shape.columns());
        return both;
    }

    public List<String> columnsOfArrivals() {
        return shape.columns();
    }

    public @Nullable MasterFile master() {
        return master;
    }

    /** The number that results give a row. */
    public long number(int row) {
        return master == null ? row : master.id(row);
    }

    /** The same for a group, by its first row. */
    public long group(int first) {
        return master == null ? first : master.group(first);
    }

    /** The last row. A skipped record has a row too. */
    public int rows() {
        return rows;
    }

    /** The rows that were not skipped, in order. */
    public IntStream intactRows() {
        return IntStream.rangeClosed(1, rows).filter(row -> !skipped.get(row));
    }

    public int skipped() {
        return skipped.cardinality();
    }

    /** Such as "read 9 documents, skipped 1". */
    public String summary() {
        int known = master == null ? 0 : master.rows();
        return "read " + (master == null ? "" : Text.count(known, "known document") + " and ")
                + Text.count(rows - known - skipped(), master == null ? "document" : "new document")
                + (namesFiles ? " from " + Text.count(files.size() - (master == null ? 0 : 1), "file") : "")
                + (skipped.isEmpty() ? "" : ", skipped " + Text.number(skipped()));
    }

    /** Whether there are several files or a folder, so that results must say which file a row is from. */
    public boolean namesFiles() {
        return namesFiles;
    }

    public String fileOf(int row) {
        return Objects.requireNonNull(byFirstRow.floorEntry(row)).getValue().file();
    }

    /** The files that have any rows, in order. */
    public Collection<FileRows> fileRows() {
        return byFirstRow.values();
    }

    private void warnOfWrappedRecords() {
        if (hint == null || master != null || splitter.options().records() != null) {
            return;
        }
        FileRows first = fileRows().iterator().next();
        String name = first.file().equals("-") ? "standard input" : first.file();
        if (first.rows() == 1 && (rows == 1 || (hint.share() > MOST && hint.objects() > 1))) {
            warnings.accept(name + " is one document that holds an array of records; " + hint.advice());
        } else if (hint.path().isEmpty()) {
            warnings.accept(name + " has arrays of records, and each whole array is one document; " + hint.advice());
        }
    }

    @Override
    public void close() {
        files.forEach(InputFile::close);
    }

    /** One reading of all the files. */
    private final class Pass<R> implements RecordSink {
        private final boolean first;
        private final Cell.View view;
        private final IntPredicate wanted;
        private final Consumer<R> results;
        private final Batches<R> batches;
        private String name = "";
        private int row;
        private long bytesRead;
        private boolean failed;

        /** The master's last row, or any later one while it is being read. */
        private volatile int lastKnown = master == null ? 0 : Integer.MAX_VALUE;

        Pass(boolean first, Cell.View view, IntPredicate wanted, Supplier<Work<R>> work, Consumer<R> results) {
            this.first = first;
            this.view = view;
            this.wanted = wanted;
            this.results = results;
            batches = new Batches<>(() -> unmarking(work.get()), this::take);
        }

        private Work<R> unmarking(Work<R> work) {
            return master == null
                    ? work
                    : document -> work.on(document.row() <= lastKnown ? master.unmarked(document, first) : document);
        }

        void run(DoubleConsumer progress) {
            double size = Math.max(1, files.stream().mapToLong(InputFile::size).sum());
            try (batches) {
                for (InputFile file : files) {
                    split(file, count -> {
                        bytesRead += count;
                        progress.accept(bytesRead / size);
                    });
                }
                batches.drain();
            }
            rows = row;
        }

        private void split(InputFile file, IntConsumer progress) {
            name = file.name();
            int before = row;
            boolean isMaster = isInMaster();
            FileRows seen = first ? null : byFirstRow.get(before + 1);
            try {
                if (seen != null
                        && seen.file().equals(file.argument())
                        && master != null
                        && IntStream.range(before + 1, before + 1 + seen.rows()).noneMatch(wanted)) {
                    row += seen.rows();
                } else {
                    (isMaster ? splitter.forMaster() : splitter).split(file, progress, this);
                }
                if (isMaster && master != null) {
                    batches.drain();
                    lastKnown = row;
                    if (first) {
                        master.finish(row);
                    }
                }
            } catch (UserError e) {
                if (first && !failed) {
                    // A fault on an earlier line is the one to name.
                    batches.drain();
                }
                throw e;
            }
            if (row > before) {
                byFirstRow.put(before + 1, new FileRows(file.argument(), before + 1, row - before));
            }
        }

        @Override
        public void record(Place place, byte[] json) {
            if (wanted.test(nextRow())) {
                Document document = new Document(name, row, place, json, splitter.destination());
                if (first && row == 1) {
                    hint = RecordsHint.in(json);
                }
                if (first && row == 1 && master != null && isInMaster()) {
                    master.start(document);
                }
                batches.add(document);
            }
        }

        @Override
        public void broken(Place place, BadRecord fault) {
            int brokenRow = nextRow();
            flaw(place.line(), fault);
            skipped.set(brokenRow);
        }

        @Override
        public void flaw(long line, String reason) {
            flaw(line, new BadRecord(reason));
        }

        private void flaw(long line, BadRecord fault) {
            if (first) {
                if (faults < FAULTS_NAMED) {
                    batches.drain();
                }
                fault(name + ", line " + line + ": ", fault);
            }
        }

        @Override
        public void warn(String warning) {
            if (first) {
                warnings.accept(name + ", " + warning);
            }
        }

        @Override
        public TableShape shape() {
            return master != null && isInMaster() ? master.shape : shape;
        }

        private boolean isInMaster() {
            return lastKnown == Integer.MAX_VALUE;
        }

        @Override
        public boolean wantsMessages() {
            return first;
        }

        @Override
        public Cell.View view() {
            return view;
        }

        private int nextRow() {
            if (row == Integer.MAX_VALUE - 1) {
                throw new UserError("the files are past the limit of " + Text.count(row, "document"));
            }
            return ++row;
        }

        private void take(Batches.Done<R> done) {
            if (done.fault() != null) {
                fault("", done.fault());
                skipped.set(done.document().row());
                return;
            }
            roundings.add(done.document());
            if (first && done.document().row() * (done.document().bytes().length + 500L) < SAMPLE_BYTES) {
                sample.add(done.document());
            }
            if (done.result() != null) {
                results.accept(done.result());
            }
        }

        private void fault(String where, BadRecord fault) {
            String message = where + fault.getMessage();
            // A row of the master that is passed over would be missing from the next one.
            if (!first || isInMaster() || !splitter.options().skipBad()) {
                failed = true;
                throw new UserError(
                        fault.hasCure() || isInMaster() ? message : message + "; --skip-bad passes over it");
            }
            if (++faults <= FAULTS_NAMED) {
                warnings.accept("passed over " + message);
            }
        }
    }
}
