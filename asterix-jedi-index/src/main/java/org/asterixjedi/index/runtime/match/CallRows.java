package org.asterixjedi.index.runtime.match;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.internal.adm.AdmTreeReader;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.adm.CachedTree;
import org.asterixjedi.internal.match.compare.RowMaker;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.AgreedValues;

/** Takes apart the rows of one input of a call, checks them, and notes which of the options' paths they have. */
public final class CallRows {
    /** Each gives open ADM. */
    public record Parts(IScalarEvaluatorFactory id, IScalarEvaluatorFactory document, IScalarEvaluatorFactory group)
            implements Serializable {}

    final IPointable id = new VoidPointable();
    final IPointable document = new VoidPointable();
    final Tree tree = new Tree();
    long[] agreed = {};

    private final MatchOptions options;
    private final int side;
    private final IScalarEvaluator ids;
    private final IScalarEvaluator documents;
    private final IScalarEvaluator groups;
    private final IPointable group = new VoidPointable();
    private final AdmTreeReader trees;
    private final List<String> agreedPaths;
    private final AgreedValues agreedValues;
    private final CachedTree agreedTree;
    private final Set<String> seen = new HashSet<>();
    private final TreePacker packer = new TreePacker();

    CallRows(MatchOptions options, int side, Parts parts, IEvaluatorContext context) throws HyracksDataException {
        this.options = options;
        this.side = side;
        ids = parts.id().createScalarEvaluator(context);
        documents = parts.document().createScalarEvaluator(context);
        groups = parts.group().createScalarEvaluator(context);
        trees = new AdmTreeReader(BuiltinType.ANY, options.tree());
        agreedPaths = options.agreed().get(side);
        agreedValues = new AgreedValues(
                agreedPaths, options.measure() == null ? RowMaker::valueOf : AgreedValues.Speller.NONE);
        agreedTree = new CachedTree(BuiltinType.ANY, agreedValues.options());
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

    CallRows read(IValueReference value) {
        trees.read(value.getByteArray(), value.getStartOffset(), tree);
        agreed = agreedPaths.isEmpty() ? agreed : agreedValues.of(agreedTree.read(value));
        for (int path = 0; path < agreed.length; path++) {
            if (agreed[path] != 0) {
                seen.add(agreedPaths.get(path));
            }
        }
        return this;
    }

    /** The last row as three parts: its agreed values, its packed tree, and what the caller adds. */
    ByteBuffer packed(ByteBuffer more) {
        return Messages.of(Messages.bytes(agreed), packer.pack(tree, 0), more);
    }

    /** The last row's id and its group's, as two parts. */
    ByteBuffer names(IFrameTupleReference row) throws HyracksDataException {
        groups.evaluate(row, group);
        return Messages.of(
                Messages.bytes(id), Messages.bytes(AdmValues.isUnknown(AdmValues.tagOf(group)) ? id : group));
    }

    Set<String> seenPaths() {
        Stream.concat(options.tree().onlyPaths().stream(), options.leftOut())
                .filter(path -> !trees.unmatchedPaths().contains(path))
                .forEach(seen::add);
        return seen;
    }
}
