package org.asterixjedi.index.runtime.match;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asterixjedi.internal.adm.AdmWriter;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.match.model.ModelFormat;
import org.asterixjedi.internal.match.model.Reason;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.match.run.MatchInput;
import org.asterixjedi.internal.match.run.MatchPartition;
import org.asterixjedi.internal.match.run.MatchResults;
import org.asterixjedi.internal.match.run.MatchSpec;
import org.asterixjedi.internal.resolve.Groups;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.CommonWords;
import org.jspecify.annotations.Nullable;

/** Runs the core's matcher, and sends on what it reports. */
final class ByMatcher implements MatchHost.Core {
    private final MatchSpec spec;
    private final MatchPartition partition;
    private final Ids ids;
    private final MatchOptions options;
    private final CommonWords words;
    private @Nullable MatchInput input;

    /** @param words for the model, if the call is to give that */
    ByMatcher(MatchSpec spec, MatchOptions options, CommonWords words, int number, Ids ids, Scratch scratch) {
        this.spec = spec;
        this.partition = new MatchPartition(spec, number, scratch);
        this.ids = ids;
        this.options = options;
        this.words = words;
    }

    @Override
    public void add(int side, int row, Tree document, long[] agreed, Outbox next) throws IOException {
        input = input == null ? new MatchInput(next) : input;
        input.add(side == 1, row, document, agreed);
    }

    @Override
    public Step step(int position, Consumer<String> warnings, Outbox next) throws IOException {
        boolean links = spec.task() != MatchSpec.Task.GROUPS;
        boolean givesModel = options.function().equals(MatchOptions.LEARN);
        boolean sendsGroups = position == MatchPartition.STEPS - 1 && !links && spec.questions() == 0 && !givesModel;
        Groups groups = new Groups(sendsGroups ? ids.count(0) : 0);
        MatchResults results = new MatchResults() {
            private int questions;

            @Override
            public void learned(Model model, int unusedAnswers, int oneSided) throws IOException {
                if (givesModel) {
                    SavedModel saved = new SavedModel(
                            model, options.tree(), options.agreed().get(0), spec.cut(), words);
                    next.send(0, 1, Messages.of(0, Messages.bytes(AdmWriter.bytesOf(ModelFormat.write(saved)))));
                }
                if (unusedAnswers > 0) {
                    warnings.accept(unusedAnswers + (unusedAnswers == 1 ? " answer fits" : " answers fit")
                            + " no pair of rows, and can only teach"
                            + (oneSided == 0 ? "" : "; " + oneSided + " of them with both documents in one input"));
                }
                if (!model.leftOut().isEmpty()) {
                    warnings.accept("left out as ids or timestamps: " + String.join(", ", model.leftOut())
                            + "; the option \"only\" or \"agree\" brings one back");
                }
            }

            @Override
            public void doubt(String reason, String path) {
                warnings.accept(reason
                        + (path.isEmpty()
                                ? ""
                                : "; the option \"agree\" keeps them apart, and \"ignore\" makes them one")
                        + "; the options \"questions\" and \"answers\" let you decide");
            }

            @Override
            public void pair(int left, int right, double probability, Supplier<List<Reason>> reasons)
                    throws IOException {
                if (links) {
                    ids.sendLink(left, right, probability, next);
                } else if (sendsGroups) {
                    ids.noteScore(left, right, probability);
                }
            }

            @Override
            public void group(int[] rows) {
                IntStream.of(rows).filter(_ -> sendsGroups).forEach(row -> groups.connect(rows[0], row));
            }

            @Override
            public void question(int left, int right, double probability) throws IOException {
                ids.sendQuestion(questions++, left, right, probability, next);
            }
        };
        Step step = partition.step(position, results, next);
        return sendsGroups ? step.then(() -> ids.sendGroups(groups, next)) : step;
    }

    @Override
    public void close() throws IOException {
        partition.close();
    }
}
