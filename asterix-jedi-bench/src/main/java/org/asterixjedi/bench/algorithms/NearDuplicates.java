package org.asterixjedi.bench.algorithms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.SortedTree;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeBuilder;
import org.asterixjedi.internal.tree.TreeOptions;

/** Makes edited copies of documents. The changes are mixed so that the cheap bounds do not settle the distance. */
final class NearDuplicates {
    /** Together they cost at most 10. */
    private enum Change {
        NEW_LITERAL(Kind.LITERAL),
        BORROWED_LITERAL(Kind.LITERAL),
        WRAP_IN_ARRAY(Kind.LITERAL),
        WRAP_IN_OBJECT(Kind.LITERAL),
        LITERAL_TO_OBJECT(Kind.LITERAL),
        RENAME_KEY(Kind.KEY),
        ADD_MEMBER(Kind.OBJECT);

        final Kind target;

        Change(Kind target) {
            this.target = target;
        }
    }

    private final TreeBuilder builder = new TreeBuilder(TreeOptions.NONE);
    private final Map<Integer, Change> changes = new HashMap<>();

    private NearDuplicates() {
        builder.begin(new Tree());
    }

    /** A copy within 10 edits. The document must have a key and several literals. */
    static Tree of(Tree original, long seed) {
        SortedTree tree = original.sorted();
        NearDuplicates copy = new NearDuplicates();
        Random random = new Random(seed);
        for (Change change : Change.values()) {
            int node;
            do {
                node = random.nextInt(tree.size());
            } while (tree.kind(node) != change.target || copy.changes.putIfAbsent(node, change) != null);
        }
        copy.emit(tree, tree.root());
        return copy.builder.finish();
    }

    /** One array or object of all the parts. */
    static Tree join(List<Tree> parts, boolean asObject) {
        NearDuplicates copy = new NearDuplicates();
        copy.start(asObject);
        for (int i = 0; i < parts.size(); i++) {
            if (asObject) {
                copy.builder.key("part " + i);
            }
            copy.emit(parts.get(i).sorted(), parts.get(i).root());
        }
        copy.builder.end();
        return copy.builder.finish();
    }

    /** The array with {@code fillers} spread evenly between its items, or the object with as many more members. */
    static Tree padded(Tree container, List<Tree> fillers) {
        SortedTree tree = container.sorted();
        boolean isObject = tree.kind(tree.root()) == Kind.OBJECT;
        int degree = tree.degree(tree.root());
        NearDuplicates copy = new NearDuplicates();
        copy.start(isObject);
        for (int i = 0, next = 0; i < degree; i++) {
            copy.emit(tree, tree.child(tree.root(), i));
            for (; next < (i + 1L) * fillers.size() / degree; next++) {
                if (isObject) {
                    copy.builder.key("filler " + next);
                }
                copy.emit(fillers.get(next).sorted(), fillers.get(next).root());
            }
        }
        copy.builder.end();
        return copy.builder.finish();
    }

    private void emit(SortedTree tree, int node) {
        Change change = changes.get(node);
        switch (tree.kind(node)) {
            case LITERAL -> {
                if (change == null) {
                    builder.literal(tree.tree().label(tree.origin(node)));
                } else {
                    changedLiteral(tree, node, change);
                }
            }
            case KEY -> {
                builder.key((change == null ? "" : "renamed ") + tree.tree().label(tree.origin(node)));
                emit(tree, node - 1);
            }
            case OBJECT, ARRAY -> {
                start(tree.kind(node) == Kind.OBJECT);
                for (int i = 0; i < tree.degree(node); i++) {
                    emit(tree, tree.child(node, i));
                }
                if (change != null) {
                    builder.key("added");
                    builder.bool(true);
                }
                builder.end();
            }
        }
    }

    private void changedLiteral(SortedTree tree, int node, Change change) {
        switch (change) {
            case BORROWED_LITERAL -> {
                int other = node;
                do {
                    other = (other + 1) % tree.size();
                } while (tree.kind(other) != Kind.LITERAL);
                builder.literal(tree.tree().label(tree.origin(other)));
            }
            case WRAP_IN_ARRAY, WRAP_IN_OBJECT -> {
                start(change == Change.WRAP_IN_OBJECT);
                if (change == Change.WRAP_IN_OBJECT) {
                    builder.key("wrapped");
                }
                builder.literal(tree.tree().label(tree.origin(node)));
                builder.end();
            }
            case LITERAL_TO_OBJECT -> {
                builder.startObject();
                builder.end();
            }
            default -> builder.string("changed");
        }
    }

    private void start(boolean object) {
        if (object) {
            builder.startObject();
        } else {
            builder.startArray();
        }
    }
}
