package org.asterixjedi.index.runtime.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.match.run.Answers;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.ContentHash;
import org.asterixjedi.internal.tree.LimitException;

/** Checks the rows and answers of a call, wherever they are, and sends them to the first step of the {@link MatchHost}s. */
public final class MatchInputRows implements RowProcessor {
    /** The kind of an answer. That of a row is its side, 0 or 1. */
    public static final int ANSWER = 2;

    public static final int MODEL = 3;

    /** The values are open ADM. {@code answer} reads an answer's position, its two documents and its verdict, and last a whole row. */
    public record Spec(
            MatchJob job, IScalarEvaluatorFactory kind, CallRows.Parts parts, List<IScalarEvaluatorFactory> answer)
            implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws IOException {
            return new MatchInputRows(this, task);
        }
    }

    private final MatchOptions options;
    private final Outbox next;
    private final IScalarEvaluator kind;
    private final List<IScalarEvaluator> answer = new ArrayList<>();
    private final List<CallRows> readers = new ArrayList<>();
    private final List<CallDocuments> answered = new ArrayList<>();
    private final WordCounts words = new WordCounts();
    private final ContentHash hashes = new ContentHash();

    private MatchInputRows(Spec spec, Task task) throws IOException {
        options = spec.job().options();
        next = spec.job().outbox(task.output());
        kind = spec.kind().createScalarEvaluator(task.evaluatorContext());
        for (IScalarEvaluatorFactory member : spec.answer()) {
            answer.add(member.createScalarEvaluator(task.evaluatorContext()));
        }
        int sides = options.agreed().size();
        for (int side = 0; side < 2; side++) {
            readers.add(new CallRows(options, side % sides, spec.parts(), task.evaluatorContext()));
            answered.add(new CallDocuments(options, side % sides));
        }
    }

    @Override
    public void process(IFrameTupleReference row) throws IOException {
        int side = (int) AdmValues.numberOrNaN(valueOf(kind, row));
        if (side == ANSWER) {
            sendAnswer((int) AdmValues.numberOrNaN(valueOf(answer.get(0), row)), row);
        } else if (side == MODEL) {
            if (options.takesModel()) {
                next.broadcast(Messages.MODEL, Messages.bytes(valueOf(answer.getLast(), row)));
            }
        } else if (readers.get(side).read(row)) {
            sendRow(side, readers.get(side), row);
        }
    }

    /** Equal documents go to one partition, where a join compares them once. Arrivals go to where they are sorted. */
    private void sendRow(int side, CallRows reader, IFrameTupleReference row) throws IOException {
        if (options.countsWords()) {
            words.add(reader.tree, next);
        }
        boolean arrives = options.assigns() && side == 0;
        ByteBuffer more = arrives || options.questions() > 0
                ? Messages.bytes(reader.document)
                : options.assigns() ? reader.names(row) : ByteBuffer.allocate(0);
        next.send(
                arrives ? 0 : next.receiverOf((int) hashes.of(reader.tree)),
                Messages.ROW,
                Messages.of(
                        side,
                        Messages.bytes(reader.id),
                        options.takesModel()
                                ? Messages.of(Messages.bytes(reader.document), arrives ? ByteBuffer.allocate(0) : more)
                                : reader.packed(more)));
    }

    private void sendAnswer(int position, IFrameTupleReference row) throws IOException {
        IValueReference left = valueOf(answer.get(1), row);
        IValueReference right = valueOf(answer.get(2), row);
        IValueReference same = valueOf(answer.get(3), row);
        if (AdmValues.tagOf(left) == ATypeTag.MISSING
                || AdmValues.tagOf(right) == ATypeTag.MISSING
                || AdmValues.tagOf(same) != ATypeTag.BOOLEAN) {
            throw options.error(
                    "answer " + position + " must have left_document, right_document, and same as true or false");
        }
        int verdict = same.getByteArray()[same.getStartOffset() + 1];
        try {
            CallDocuments one = answered.get(0).read(left);
            CallDocuments other = answered.get(1).read(right);
            Answers.Answer read = Answers.Answer.of(
                    one.tree,
                    one.agreed,
                    other.tree,
                    other.agreed,
                    options.links(),
                    verdict != 0,
                    "answer " + position);
            next.broadcast(Messages.ANSWER, Messages.of(position, read.one(), read.other(), verdict, read.rows()));
        } catch (LimitException e) {
            throw options.error("answer " + position + " is past a limit: " + e.getMessage());
        } catch (IllegalArgumentException e) {
            throw options.error(e.getMessage());
        }
    }

    @Override
    public void finish() throws IOException {
        words.flush(next);
        for (int side = 0; side < (options.assigns() ? 1 : options.agreed().size()); side++) {
            for (String path : readers.get(side).seenPaths()) {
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
}
