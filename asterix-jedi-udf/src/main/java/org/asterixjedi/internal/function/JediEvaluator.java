package org.asterixjedi.internal.function;

import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.adm.EditScriptWriter;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Evaluates one call of a {@link JediFunction}, as a built-in or in the UDF library. */
public final class JediEvaluator implements IScalarEvaluator {
    /** The compiler cannot be cancelled, so it gets only pairs with at most this product of their sizes. */
    private static final long MOST_NODE_PAIRS_TO_FOLD = 10_000;

    private final JediFunction function;
    private final TreeArgument[] documents;
    private final IScalarEvaluator[] others;
    private final IPointable[] otherValues;
    private final Consumer<ATypeTag> thresholdMismatch;
    private final long memory;
    private final Distances distances;
    private final ArrayBackedValueStorage storage = new ArrayBackedValueStorage();
    private final DataOutput out = storage.getDataOutput();
    private long mostNodePairs = Long.MAX_VALUE;

    /**
     * Creates the evaluator.
     *
     * @param others the threshold and the options, where the call has them; the documents already apply the options,
     *     which are evaluated only to see whether they are NULL or MISSING
     * @param memory the budget of one distance computation, in bytes
     * @param thresholdMismatch told the type of each threshold that is not a number
     */
    public JediEvaluator(
            JediFunction function,
            TreeArgument[] documents,
            IScalarEvaluator[] others,
            long memory,
            Consumer<ATypeTag> thresholdMismatch) {
        this.function = function;
        this.documents = documents.clone();
        this.others = others.clone();
        this.thresholdMismatch = thresholdMismatch;
        this.memory = memory;
        distances = new Distances(memory);
        otherValues = new IPointable[others.length];
        for (int i = 0; i < others.length; i++) {
            otherValues[i] = new VoidPointable();
        }
    }

    /** Makes costly calls fail, on which constant folding leaves them to the running query. */
    JediEvaluator forConstantFolding() {
        mostNodePairs = MOST_NODE_PAIRS_TO_FOLD;
        return this;
    }

    @Override
    public void evaluate(@Nullable IFrameTupleReference tuple, IPointable result) throws HyracksDataException {
        storage.reset();
        ATypeTag unknown = evaluateArguments(tuple);
        try {
            if (unknown != null) {
                out.writeByte(unknown.serialize());
            } else if (function == JediFunction.SIZE) {
                writeBigint(documents[0].tree().size());
            } else {
                compareDocuments();
            }
        } catch (IOException e) {
            throw HyracksDataException.create(e);
        } catch (RuntimeException e) {
            throw FunctionErrors.wrap(e);
        } catch (OutOfMemoryError e) {
            // The documents' trees and the result are outside the budget. Only this call's own array failed to grow.
            throw FunctionErrors.wrap(LimitException.heapExhausted("for " + function.sqlName(), e));
        }
        result.set(storage);
    }

    /** MISSING if an argument is, otherwise NULL if one is, otherwise nothing. */
    private @Nullable ATypeTag evaluateArguments(@Nullable IFrameTupleReference tuple) throws HyracksDataException {
        ATypeTag unknown = null;
        for (TreeArgument document : documents) {
            unknown = stronger(unknown, document.evaluate(tuple));
        }
        for (int i = 0; i < others.length; i++) {
            others[i].evaluate(tuple, otherValues[i]);
            unknown = stronger(unknown, AdmValues.tagOf(otherValues[i]));
        }
        return unknown;
    }

    private static @Nullable ATypeTag stronger(@Nullable ATypeTag unknown, ATypeTag next) {
        return unknown != ATypeTag.MISSING && AdmValues.isUnknown(next) ? next : unknown;
    }

    private void compareDocuments() throws IOException {
        int tau = function == JediFunction.WITHIN ? Threshold.read(otherValues[0]) : Threshold.MATCHES_EVERYTHING;
        if (tau == Threshold.NOT_A_NUMBER) {
            thresholdMismatch.accept(AdmValues.tagOf(otherValues[0]));
            out.writeByte(ATypeTag.SERIALIZED_NULL_TYPE_TAG);
            return;
        }
        if (tau == Threshold.MATCHES_NOTHING) {
            writeBoolean(false);
            return;
        }
        Tree a = documents[0].tree();
        Tree b = documents[1].tree();
        if ((long) a.size() * b.size() > mostNodePairs) {
            throw FunctionErrors.of("too costly to fold into a constant");
        }
        switch (function) {
            case DISTANCE -> writeBigint(distances.distance(a, b));
            case WITHIN -> writeBoolean(distances.within(a, b, tau));
            case ORDER -> writeBigint(distances.order(a, b));
            case SIMILARITY -> writeDouble(Distances.similarity(distances.distance(a, b), a.size(), b.size()));
            case DIFF -> new EditScriptWriter(memory).write(distances.diff(a, b), a, b, out);
            case SIZE -> throw new IllegalStateException("jedi_size has one document");
        }
    }

    private void writeBigint(long value) throws IOException {
        out.writeByte(ATypeTag.SERIALIZED_INT64_TYPE_TAG);
        out.writeLong(value);
    }

    private void writeDouble(double value) throws IOException {
        out.writeByte(ATypeTag.SERIALIZED_DOUBLE_TYPE_TAG);
        out.writeDouble(value);
    }

    private void writeBoolean(boolean value) throws IOException {
        out.writeByte(ATypeTag.SERIALIZED_BOOLEAN_TYPE_TAG);
        out.writeBoolean(value);
    }
}
