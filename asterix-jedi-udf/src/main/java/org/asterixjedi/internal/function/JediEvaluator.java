package org.asterixjedi.internal.function;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.adm.AdmWriter;
import org.asterixjedi.internal.adm.EditScriptWriter;
import org.asterixjedi.internal.adm.TaggedScalar;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.patch.JsonValue;
import org.asterixjedi.internal.patch.PatchApplier;
import org.asterixjedi.internal.patch.PatchMaker;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.CachedWords;
import org.asterixjedi.internal.words.DocumentWords;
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
    private final TreeOptions options;
    private final long memory;
    private final Distances distances;
    private final CachedWords[] words;
    private final TaggedScalar scalar = new TaggedScalar();
    private final ArrayBackedValueStorage script = new ArrayBackedValueStorage();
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
            CallOptions options,
            long memory,
            Consumer<ATypeTag> thresholdMismatch) {
        this.function = function;
        this.options = options.tree();
        this.documents = documents.clone();
        this.others = others.clone();
        this.thresholdMismatch = thresholdMismatch;
        this.memory = memory;
        distances = new Distances(memory);
        words = new CachedWords[function == JediFunction.OVERLAP ? documents.length : 0];
        Arrays.setAll(words, i -> new CachedWords(options.frequencies()));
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
        ATypeTag unknown = evaluateArguments(tuple);
        try {
            if (unknown != null) {
                result.set(scalar.ofUnknown(unknown));
            } else if (function == JediFunction.SIZE) {
                result.set(scalar.ofBigint(documents[0].tree().size()));
            } else if (function == JediFunction.WORDS) {
                result.set(AdmWriter.bytesOf(DocumentWords.sorted(documents[0].tree())));
            } else {
                result.set(compareDocuments());
            }
        } catch (IOException e) {
            throw HyracksDataException.create(e);
        } catch (RuntimeException e) {
            throw FunctionErrors.wrap(e);
        } catch (OutOfMemoryError e) {
            // The documents' trees and the result are outside the budget. Only this call's own array failed to grow.
            throw FunctionErrors.wrap(LimitException.heapExhausted("for " + function.sqlName(), e));
        }
    }

    /** MISSING if an argument is, otherwise NULL if one is, otherwise nothing. */
    private @Nullable ATypeTag evaluateArguments(@Nullable IFrameTupleReference tuple) throws HyracksDataException {
        ATypeTag unknown = null;
        for (TreeArgument document : documents) {
            unknown = stronger(unknown, document.evaluate(tuple));
        }
        for (int i = 0; i < others.length; i++) {
            others[i].evaluate(tuple, otherValues[i]);
            // A capped call stands for one without the threshold.
            if (!function.isCapped()) {
                unknown = stronger(unknown, AdmValues.tagOf(otherValues[i]));
            }
        }
        return unknown;
    }

    private static @Nullable ATypeTag stronger(@Nullable ATypeTag unknown, ATypeTag next) {
        return unknown != ATypeTag.MISSING && AdmValues.isUnknown(next) ? next : unknown;
    }

    private IValueReference compareDocuments() throws IOException {
        int tau = Threshold.UNBOUNDED;
        if (function == JediFunction.WITHIN) {
            ATypeTag type = AdmValues.tagOf(otherValues[0]);
            if (!AdmValues.isNumber(type)) {
                thresholdMismatch.accept(type);
                return scalar.ofUnknown(ATypeTag.NULL);
            }
            tau = Threshold.editsWithin(AdmValues.numberOrNaN(otherValues[0]));
            if (tau == Threshold.NO_MATCH) {
                return scalar.ofBoolean(false);
            }
        }
        Tree a = documents[0].tree();
        Tree b = documents[1].tree();
        if ((long) a.size() * b.size() > mostNodePairs) {
            throw FunctionErrors.of("too costly to fold into a constant");
        }
        return switch (function) {
            case DISTANCE -> scalar.ofBigint(distances.distance(a, b));
            case DISTANCE_UP_TO -> scalar.ofBigint(cappedDistance(Measure.DISTANCE, a, b));
            case SIMILARITY -> similarity(distances.distance(a, b), a, b);
            case SIMILARITY_DOWN_TO -> similarity(cappedDistance(Measure.SIMILARITY, a, b), a, b);
            case WITHIN -> scalar.ofBoolean(distances.within(a, b, tau));
            case ORDER -> scalar.ofBigint(distances.order(a, b));
            case DIFF -> diff(a, b);
            case PATCH -> AdmWriter.bytesOf(PatchMaker.between(JsonValue.of(a), JsonValue.of(b), options, distances));
            case APPLY -> applied(a, b);
            case OVERLAP -> scalar.ofDouble(words[0].of(a).overlap(words[1].of(b)));
            case SIZE, WORDS -> throw new IllegalStateException(function.sqlName() + " has one document");
        };
    }

    private IValueReference applied(Tree document, Tree patch) throws HyracksDataException {
        try {
            return AdmWriter.bytesOf(PatchApplier.apply(JsonValue.of(document), JsonValue.of(patch)));
        } catch (IllegalArgumentException e) {
            throw FunctionErrors.of(function.sqlName() + ": " + e.getMessage());
        }
    }

    private int cappedDistance(Measure measure, Tree a, Tree b) {
        double limit = AdmValues.numberOrNaN(otherValues[0]);
        return distances.distanceUpTo(a, b, Threshold.editsThatMatter(measure, limit, a.size(), b.size()));
    }

    private IValueReference similarity(int distance, Tree a, Tree b) {
        return scalar.ofDouble(Distances.similarity(distance, a.size(), b.size()));
    }

    private IValueReference diff(Tree a, Tree b) throws IOException {
        script.reset();
        new EditScriptWriter(memory).write(distances.diff(a, b), a, b, script.getDataOutput());
        return script;
    }
}
