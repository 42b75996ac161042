package org.asterixjedi.index.runtime.match;

import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.tree.LimitException;

/** Takes apart the rows of one input of a call, and checks them. */
public final class CallRows extends CallDocuments {
    /** Each gives open ADM. */
    public record Parts(IScalarEvaluatorFactory id, IScalarEvaluatorFactory document, IScalarEvaluatorFactory group)
            implements Serializable {}

    final IPointable id = new VoidPointable();
    final IPointable document = new VoidPointable();

    private final int side;
    private final IScalarEvaluator ids;
    private final IScalarEvaluator documents;
    private final IScalarEvaluator groups;
    private final IPointable group = new VoidPointable();

    CallRows(MatchOptions options, int side, Parts parts, IEvaluatorContext context) throws HyracksDataException {
        super(options, side);
        this.side = side;
        ids = parts.id().createScalarEvaluator(context);
        documents = parts.document().createScalarEvaluator(context);
        groups = parts.group().createScalarEvaluator(context);
    }

    /** False for a known row without a document, which matches nothing. Any other row needs one. */
    boolean read(IFrameTupleReference row) throws HyracksDataException {
        ids.evaluate(row, id);
        documents.evaluate(row, document);
        if (AdmValues.isUnknown(AdmValues.tagOf(id))) {
            throw options.error(
                    side,
                    "the id of a",
                    "is " + AdmValues.tagOf(id).name() + " at " + options.idPath()
                            + "; the option \"id\" names another path");
        }
        if (AdmValues.isUnknown(AdmValues.tagOf(document))) {
            if (options.assigns() && side == 1) {
                return false;
            }
            throw options.error(
                    side,
                    "the",
                    "with the id " + Messages.shown(id) + " has no doc at " + options.documentPath()
                            + "; the option \"doc\" names another path, and {\"doc\": \"\"} takes the whole row");
        }
        try {
            read(document);
            return true;
        } catch (LimitException e) {
            throw options.error(side, "the", Messages.shown(id) + " is past a limit: " + e.getMessage());
        }
    }

    /** The last row's id and its group's, as two parts. */
    ByteBuffer names(IFrameTupleReference row) throws HyracksDataException {
        groups.evaluate(row, group);
        return Messages.of(
                Messages.bytes(id), Messages.bytes(AdmValues.isUnknown(AdmValues.tagOf(group)) ? id : group));
    }
}
