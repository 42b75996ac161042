package org.asterixjedi.internal.tree;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.asterixjedi.internal.tree.RandomDocuments.Pair;

/** Checks a property on the same random pairs in every run, and names the pair that breaks it. */
public final class SeededPairs {
    private SeededPairs() {}

    public static void forTrees(int count, int mostValues, BiConsumer<Tree, Tree> property) {
        forPairs(
                count,
                mostValues,
                pair -> property.accept(pair.a().tree(), pair.b().tree()));
    }

    public static void forPairs(int count, int mostValues, Consumer<Pair> property) {
        for (long seed = 0; seed < count; seed++) {
            Pair pair = RandomDocuments.pair(seed, mostValues);
            try {
                property.accept(pair);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(e + " for " + pair, e);
            }
        }
    }
}
