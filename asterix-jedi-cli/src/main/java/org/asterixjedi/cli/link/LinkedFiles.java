package org.asterixjedi.cli.link;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.PairSink;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.ValueCounts;
import org.asterixjedi.cli.compare.WordCounts;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.internal.words.WordVector;

/** Two collections, read into memory, and the ways to pair their rows. Pairs come by left row, and then best first. */
public final class LinkedFiles {
    private final Terminal terminal;
    private final Criterion criterion;
    private final Linker linker;
    /** The row of each position. They differ by more than 1 after a skipped record. */
    private final int[] leftRows;

    private final int[] rightRows;

    /** Reads the files. An overlap goes by the frequencies of both. */
    public LinkedFiles(Rows left, Rows right, Criterion criterion, Terminal terminal) {
        this.terminal = terminal;
        this.criterion = criterion;
        Measure measure = criterion.scoring().measure();
        if (measure == Measure.OVERLAP) {
            WordFrequencies frequencies =
                    WordFrequencies.read(WordCounts.of(left, right).value());
            linker = Linker.byOverlap(vectors(left, frequencies), vectors(right, frequencies));
        } else {
            ValueCounts values = new ValueCounts(criterion);
            linker = Linker.byEdits(measure, trees(left, values), trees(right, values), Criterion.COMPARISON_MEMORY);
            if (criterion.limit() < Double.POSITIVE_INFINITY) {
                values.warn(terminal, "a typical document");
            }
        }
        leftRows = left.documents().intactRows().toArray();
        rightRows = right.documents().intactRows().toArray();
    }

    /** Gives each left row's k best within the limit, as they are found. */
    public void nearest(int k, PairSink pairs) {
        try (Progress progress = terminal.progressOfResults("Comparing")) {
            linker.nearest(k, criterion.limit(), byRow(pairs, progress));
        }
    }

    /** Pairs each row with at most one other, within the limit. */
    public OneToOne oneToOne() {
        try (Progress progress = terminal.progress("Comparing")) {
            return new OneToOne(linker, criterion.limit(), progress);
        }
    }

    public void forEach(OneToOne matching, PairSink pairs) {
        Linker.Sink sink = byRow(pairs, done -> {});
        for (int left = 0; left < leftRows.length; left++) {
            sink.accept(left, matching.partnerOf(left));
        }
    }

    /** Gives the pairs that have a {@link ClearLead}. */
    public void forEachTrusted(OneToOne matching, PairSink pairs) {
        try (Progress progress = terminal.progressOfResults("Judging")) {
            ClearLead.filter(linker, matching, byRow(pairs, progress));
        }
    }

    private Linker.Sink byRow(PairSink pairs, DoubleConsumer progress) {
        return (left, partners) -> {
            partners.forEach(right -> pairs.accept(leftRows[left], rightRows[right.document()], right.farness()));
            progress.accept((double) left / leftRows.length);
        };
    }

    private static List<WordVector> vectors(Rows rows, WordFrequencies frequencies) {
        return rows.collect("Reading", () -> {
            DocumentWords words = new DocumentWords();
            return (document, tree) -> words.read(tree).weigh(frequencies, new WordVector());
        });
    }

    private static List<Tree> trees(Rows rows, ValueCounts values) {
        return rows.collect("Reading", () -> {
            TreePacker packer = new TreePacker();
            return (document, tree) -> {
                values.add(document.row(), tree);
                return packer.unpack(packer.pack(tree, 0), 0, new Tree()).shareable();
            };
        });
    }
}
