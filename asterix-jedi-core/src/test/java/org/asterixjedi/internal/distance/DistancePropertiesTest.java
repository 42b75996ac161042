package org.asterixjedi.internal.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.asterixjedi.internal.tree.SeededPairs.forPairs;
import static org.asterixjedi.internal.tree.SeededPairs.forTrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.asterixjedi.internal.diff.MappingCheck;
import org.asterixjedi.internal.diff.TreeEdit;
import org.asterixjedi.internal.distance.BoundedJedi.Strategy;
import org.asterixjedi.internal.distance.paper.Baseline;
import org.asterixjedi.internal.distance.paper.QuickJedi;
import org.asterixjedi.internal.jsim.JsimKey;
import org.asterixjedi.internal.jsim.RegionBound;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.RandomDocuments;
import org.asterixjedi.internal.tree.SortedTree;
import org.asterixjedi.internal.tree.Tree;
import org.junit.jupiter.api.Test;

/** Every fast path against Algorithm 1, and that against Definition 1. {@code -Djedi.pairs} lengthens the first test. */
class DistancePropertiesTest {
    private static final int PAIRS = 1_500;

    private final Budget budget = new Budget(1L << 30);
    private final Baseline baseline = new Baseline(budget);
    private final QuickJedi quickJedi = new QuickJedi(budget);
    private final Wang wang = new Wang(budget);
    private final JoFilter joFilter = new JoFilter(budget);
    private final Distances distances = new Distances();
    private final List<BoundedJedi> strategies = List.of(
            new BoundedJedi(budget, Strategy.SEARCH_ONLY, BoundedSearch.MAX_DEPTH),
            new BoundedJedi(budget, Strategy.SEARCH_ONLY, 2),
            new BoundedJedi(budget, Strategy.TABLE_ONLY, BoundedSearch.MAX_DEPTH),
            new BoundedJedi(budget));

    @Test
    void tunedPathEqualsAlgorithm1() {
        forTrees(Integer.getInteger("jedi.pairs", 4_000), 30, this::checkTunedPath);
    }

    @Test
    void tunedPathEqualsAlgorithm1OnLargerDocuments() {
        forTrees(Integer.getInteger("jedi.pairs", 4_000) / 50, 200, this::checkTunedPath);
    }

    private void checkTunedPath(Tree a, Tree b) {
        int expected = baseline.distance(a, b);
        assertEquals(expected, distances.distance(a, b));
        assertEquals(expected, distances.distance(b, a));
        for (int tau : new int[] {expected / 2, expected - 1, expected, expected + 3}) {
            assertEquals(expected <= tau, distances.within(a, b, tau));
            assertEquals(Math.min(expected, tau + 1), distances.distanceUpTo(a, b, tau));
        }
        for (BoundedJedi exact : strategies) {
            for (int cap : new int[] {expected, expected + 1, a.size() + b.size() + 1}) {
                assertEquals(expected, exact.distance(a.sorted(), b.sorted(), 0, cap));
            }
        }
    }

    @Test
    void algorithm1FindsTheCheapestMappingOfDefinition1() {
        forTrees(PAIRS, 4, (a, b) -> {
            if (a.size() * b.size() <= 50) {
                assertEquals(new MappingCheck(a, b).cheapestByBruteForce(), baseline.distance(a, b));
            }
        });
    }

    @Test
    void thePapersAlgorithmsGiveTheYardsticksValues() throws IOException {
        for (YardstickPair pair : YardstickPair.all()) {
            Tree a = JsonTreeReader.parse(pair.a());
            Tree b = JsonTreeReader.parse(pair.b());
            assertThat(List.of(baseline.distance(a, b), quickJedi.distance(a, b)))
                    .as(pair.name())
                    .containsOnly(pair.jedi());
            assertThat(List.of(baseline.order(a, b), wang.order(a, b)))
                    .as(pair.name())
                    .containsOnly(pair.jediOrder());
            checkTunedPath(a, b);
            checkScripts(a, b);
        }
    }

    @Test
    void quickJediEqualsAlgorithm1() {
        forTrees(PAIRS, 25, (a, b) -> assertEquals(baseline.distance(a, b), quickJedi.distance(a, b)));
    }

    @Test
    void wangAndJoFilterAgreeWithTheOrderedRecursion() {
        forTrees(PAIRS, 40, (a, b) -> {
            int order = baseline.order(a, b);
            assertEquals(order, wang.order(a, b));
            assertEquals(order, distances.order(a, b));
            for (int tau : new int[] {0, 1, 2, order / 2, order - 1, order, order + 1}) {
                assertEquals(order <= tau, joFilter.accepts(a, b, tau));
            }
        });
    }

    @Test
    void joFilterRejectsThePairThatTheAuthorsCodeAccepts() {
        Tree a = JsonTreeReader.parse("[{\"d\":1},[[1,1,1,1]]]");
        Tree b = JsonTreeReader.parse("[[1,1,1,{},1],[[1,1,1]]]");
        assertThat(joFilter.accepts(a, b, 3)).isFalse();
        assertThat(distances.distance(a, b)).isEqualTo(8);
    }

    @Test
    void boundsOnTreesLieOnTheirSides() {
        RegionBound regionBound = new RegionBound();
        LabelBound labelBound = new LabelBound(budget);
        AlignmentBound alignmentBound = new AlignmentBound(budget);
        forTrees(PAIRS, 25, (a, b) -> {
            int distance = baseline.distance(a, b);
            int most = a.size() + b.size();
            assertEquals(Math.max(a.size(), b.size()) - commonLabels(a, b), labelBound.upTo(a, b, most));
            assertTrue(labelBound.upTo(a, b, most) <= distance);
            assertTrue(alignmentBound.upTo(a.sorted(), b.sorted(), most) >= distance);
            assertTrue(wang.order(a, b) >= distance);
            int[] partners = mapping(strategies.get(0), a, b);
            for (int v = 0; v < a.size(); v++) {
                if (partners[v] >= 0) {
                    regionBound.start(JsimKey.regions(JsimKey.ofNode(a, v)), distance);
                    long partner = JsimKey.regions(JsimKey.ofNode(b, partners[v]));
                    assertEquals(partner, regionBound.ceiling(partner));
                }
            }
        });
    }

    @Test
    void scriptsAreCheapestAndTheirMappingsValid() {
        forTrees(PAIRS, 20, this::checkScripts);
    }

    private void checkScripts(Tree a, Tree b) {
        int distance = baseline.distance(a, b);
        MappingCheck check = new MappingCheck(a, b);
        for (BoundedJedi exact : strategies) {
            int[] partners = mapping(exact, a, b);
            assertEquals(Optional.empty(), check.violation(partners));
            assertEquals(distance, check.cost(partners));
        }
        List<TreeEdit> edits = distances.diff(a, b);
        assertEquals(distance, edits.size());
        assertEquals(edits, new Distances().diff(a, b));
        int[] partners = mapping(strategies.get(strategies.size() - 1), a, b);
        for (TreeEdit edit : edits) {
            assertTrue(
                    edit.fromNode() >= 0
                            ? partners[edit.fromNode()] == edit.toNode()
                            : Arrays.stream(partners).noneMatch(w -> w == edit.toNode()));
        }
    }

    @Test
    void storedOrderChangesNothing() {
        forPairs(PAIRS, 25, pair -> {
            Tree a = pair.a().tree();
            Tree b = pair.b().tree();
            Tree restored = new RandomDocuments(pair.seed()).restored(pair.a()).tree();
            assertEquals(0, distances.order(a, restored));
            assertEquals(distances.order(a, b), distances.order(restored, b));
            assertEquals(editedLabels(a, b), editedLabels(restored, b));
        });
    }

    private List<String> editedLabels(Tree a, Tree b) {
        return distances.diff(a, b).stream()
                .map(edit -> edit.operation() + " " + (edit.fromNode() < 0 ? "" : a.label(edit.fromNode())) + edit.to())
                .toList();
    }

    /** The mapping in the numbers of the unsorted trees. */
    private static int[] mapping(BoundedJedi exact, Tree a, Tree b) {
        SortedTree left = a.sorted();
        int[] sortedPartners = exact.mapping(left, b.sorted(), Math.abs(a.size() - b.size()));
        int[] partners = new int[a.size()];
        for (int v = 0; v < a.size(); v++) {
            partners[left.origin(v)] = sortedPartners[v] < 0 ? -1 : b.sorted().origin(sortedPartners[v]);
        }
        return partners;
    }

    private static int commonLabels(Tree a, Tree b) {
        boolean[] taken = new boolean[b.size()];
        int common = 0;
        for (int v = 0; v < a.size(); v++) {
            for (int w = 0; w < b.size(); w++) {
                if (!taken[w] && a.sameLabel(v, b, w)) {
                    taken[w] = true;
                    common++;
                    break;
                }
            }
        }
        return common;
    }
}
