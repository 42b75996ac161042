package org.asterixjedi.index.runtime.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.internal.adm.AdmTreeReader;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.adm.CachedTree;
import org.asterixjedi.internal.match.Answers;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.ContentHash;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.AgreedValues;

/** Checks the rows and answers of a call, wherever they are, and sends them to the first step of the {@link MatchHost}s. */
public final class MatchInputRows implements RowProcessor {
    /** The kind of an answer, whose id is its position. That of a row is its side, 0 or 1. */
    public static final int ANSWER = 2;

    /** The values are open ADM. {@code answer} reads an answer's two documents and its verdict. */
    public record Spec(
            MatchJob job,
            IScalarEvaluatorFactory kind,
            IScalarEvaluatorFactory id,
            IScalarEvaluatorFactory document,
            List<IScalarEvaluatorFactory> answer)
            implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws IOException {
            return new MatchInputRows(this, task);
        }
    }

    private final MatchOptions options;
    private final Outbox next;
    private final IScalarEvaluator kind;
    private final IScalarEvaluator id;
    private final IScalarEvaluator document;
    private final List<IScalarEvaluator> answer = new ArrayList<>();
    private final List<Reader> readers = new ArrayList<>();
    private final WordCounts words = new WordCounts();
    private final TreePacker packer = new TreePacker();
    private final ContentHash hashes = new ContentHash();

    private MatchInputRows(Spec spec, Task task) throws IOException {
        options = spec.job().options();
        next = spec.job().outbox(task.output());
        kind = spec.kind().createScalarEvaluator(task.evaluatorContext());
        id = spec.id().createScalarEvaluator(task.evaluatorContext());
        document = spec.document().createScalarEvaluator(task.evaluatorContext());
        for (IScalarEvaluatorFactory member : spec.answer()) {
            answer.add(member.createScalarEvaluator(task.evaluatorContext()));
        }
        options.agreed().forEach(paths -> readers.add(new Reader(paths)));
    }

    @Override
    public void process(IFrameTupleReference row) throws IOException {
        int side = (int) AdmValues.numberOrNaN(valueOf(kind, row));
        IValueReference key = valueOf(id, row);
        try {
            if (side == ANSWER) {
                sendAnswer((int) AdmValues.numberOrNaN(key), row);
            } else {
                sendRow(side, key, valueOf(document, row));
            }
        } catch (LimitException e) {
            String problem = Messages.shown(key) + " is past a limit: " + e.getMessage();
            throw side == ANSWER ? options.error("answer " + problem) : options.error(side, "the", problem);
        }
    }

    /** Equal documents go to one partition, where a join compares them once. */
    private void sendRow(int side, IValueReference key, IValueReference value) throws IOException {
        if (AdmValues.isUnknown(AdmValues.tagOf(key))) {
            String tag = AdmValues.tagOf(key).name();
            throw options.error(side, "the id of a", "is " + tag + "; each must be an object of \"id\" and \"doc\"");
        }
        if (AdmValues.isUnknown(AdmValues.tagOf(value))) {
            throw options.error(side, "the", "with the id " + Messages.shown(key) + " has no doc");
        }
        Reader reader = readers.get(side).read(value);
        if (options.countsWords()) {
            words.add(reader.tree, next);
        }
        ByteBuffer asGiven = options.questions() > 0 ? Messages.bytes(value) : ByteBuffer.allocate(0);
        ByteBuffer kept = Messages.of(asGiven, Messages.bytes(reader.agreed), packer.pack(reader.tree, 0));
        next.send(
                next.receiverOf((int) hashes.of(reader.tree)),
                Messages.ROW,
                Messages.of(side, Messages.bytes(key), kept));
    }

    private void sendAnswer(int position, IFrameTupleReference row) throws IOException {
        IValueReference left = valueOf(answer.get(0), row);
        IValueReference right = valueOf(answer.get(1), row);
        IValueReference same = valueOf(answer.get(2), row);
        if (AdmValues.tagOf(left) == ATypeTag.MISSING
                || AdmValues.tagOf(right) == ATypeTag.MISSING
                || AdmValues.tagOf(same) != ATypeTag.BOOLEAN) {
            throw options.error(
                    "answer " + position + " must have left_document, right_document, and same as true or false");
        }
        Reader one = new Reader(options.agreed().get(0)).read(left);
        Reader other = new Reader(options.agreed().get(readers.size() - 1)).read(right);
        int verdict = same.getByteArray()[same.getStartOffset() + 1];
        try {
            Answers.Answer read = Answers.Answer.of(
                    one.tree,
                    one.agreed,
                    other.tree,
                    other.agreed,
                    options.links(),
                    verdict != 0,
                    "answer " + position);
            next.broadcast(Messages.ANSWER, Messages.of(position, read.one(), read.other(), verdict));
        } catch (IllegalArgumentException e) {
            throw options.error(e.getMessage());
        }
    }

    @Override
    public void finish() throws IOException {
        words.flush(next);
        for (int side = 0; side < readers.size(); side++) {
            Reader reader = readers.get(side);
            reader.seen.addAll(Stream.concat(options.tree().onlyPaths().stream(), options.leftOut())
                    .filter(path -> !reader.trees.unmatchedPaths().contains(path))
                    .toList());
            for (String path : reader.seen) {
                next.send(0, Messages.PATH, Messages.of(side, UTF_8.encode(path)));
            }
        }
        next.flush();
    }

    private static IValueReference valueOf(IScalarEvaluator evaluator, IFrameTupleReference row) throws IOException {
        IPointable value = new VoidPointable();
        evaluator.evaluate(row, value);
        return value;
    }

    /** Reads the documents of one side, and notes which of the options' paths they have. */
    private final class Reader {
        final AdmTreeReader trees = new AdmTreeReader(BuiltinType.ANY, options.tree());
        final Tree tree = new Tree();
        final Set<String> seen = new HashSet<>();
        long[] agreed = {};
        private final List<String> paths;
        private final AgreedValues values;
        private final CachedTree agreedTree;

        Reader(List<String> paths) {
            this.paths = paths;
            values = new AgreedValues(paths);
            agreedTree = new CachedTree(BuiltinType.ANY, values.options());
        }

        Reader read(IValueReference value) {
            trees.read(value.getByteArray(), value.getStartOffset(), tree);
            agreed = paths.isEmpty() ? agreed : values.of(agreedTree.read(value));
            IntStream.range(0, agreed.length)
                    .filter(path -> agreed[path] != 0)
                    .mapToObj(paths::get)
                    .forEach(seen::add);
            return this;
        }
    }
}
