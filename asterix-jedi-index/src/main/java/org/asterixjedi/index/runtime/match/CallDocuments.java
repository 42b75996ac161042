package org.asterixjedi.index.runtime.match;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.internal.adm.AdmTreeReader;
import org.asterixjedi.internal.adm.CachedTree;
import org.asterixjedi.internal.match.compare.RowMaker;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.AgreedValues;

/** Reads one document of a call's input after another, and notes which of the options' paths they have. */
class CallDocuments {
    final Tree tree = new Tree();
    long[] agreed = {};
    final MatchOptions options;

    private final AdmTreeReader trees;
    private final List<String> agreedPaths;
    private final AgreedValues agreedValues;
    private final CachedTree agreedTree;
    private final Set<String> seen = new HashSet<>();
    private final TreePacker packer = new TreePacker();

    CallDocuments(MatchOptions options, int side) {
        this.options = options;
        trees = new AdmTreeReader(BuiltinType.ANY, options.tree());
        agreedPaths = options.agreed().get(side);
        agreedValues = new AgreedValues(
                agreedPaths, options.measure() == null ? RowMaker::valueOf : AgreedValues.Speller.NONE);
        agreedTree = new CachedTree(BuiltinType.ANY, agreedValues.options());
    }

    CallDocuments read(IValueReference value) {
        trees.read(value.getByteArray(), value.getStartOffset(), tree);
        agreed = agreedPaths.isEmpty() ? agreed : agreedValues.of(agreedTree.read(value));
        for (int path = 0; path < agreed.length; path++) {
            if (agreed[path] != 0) {
                seen.add(agreedPaths.get(path));
            }
        }
        return this;
    }

    /** The last document as three parts: its agreed values, its packed tree, and what the caller adds. */
    ByteBuffer packed(ByteBuffer more) {
        return Messages.of(Messages.bytes(agreed), packer.pack(tree, 0), more);
    }

    Set<String> seenPaths() {
        Stream.concat(options.tree().onlyPaths().stream(), options.leftOut())
                .filter(path -> !trees.unmatchedPaths().contains(path))
                .forEach(seen::add);
        return seen;
    }
}
