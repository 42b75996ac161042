package org.asterixjedi.internal.assign;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.MemoryEntries;
import org.asterixjedi.internal.match.run.Answers;
import org.asterixjedi.internal.match.run.Fingerprints;
import org.asterixjedi.internal.resolve.AverageLinkage;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.search.TreeSearch;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.jspecify.annotations.Nullable;

/**
 * Assigns arrivals that fit the heap to any number of known rows. The known rows stream past, on any threads, and each makes
 * an offer to the arrivals that it matches. Then one arrival after another takes its best offer, and makes its own to the
 * later ones.
 */
public final class Assigner {
    /** The rank key of an offer that an answer has settled. It is better than any probability. */
    private static final double ANSWERED = -2;

    /**
     * How arrivals are assigned.
     *
     * @param limit the greatest rank key of a match
     * @param chains whether an arrival that has a match can be the match of a later one
     * @param ids they break ties among rows
     * @param groups a known row's group, and the one that an arrival would start
     */
    public record Rules(
            Scoring scoring,
            double limit,
            boolean chains,
            Answers answers,
            IntToLongFunction ids,
            IntToLongFunction groups,
            long comparisonMemory) {}

    /** A row that matches an arrival. Its document is kept only for a model, which can give reasons. */
    public record Offer(
            double rankKey, int row, long group, @Nullable Tree document) {
        public boolean isAnswered() {
            return rankKey == ANSWERED;
        }
    }

    /** A new row, which collects its offers. */
    public static final class Arrival {
        public final int row;
        public final Tree document;
        private final long[] agreed;

        /** The best of each group. */
        private final Map<Long, Offer> offers = new HashMap<>();

        /** The groups that an answer of "no" has ruled out. */
        private final Set<Long> refused = new HashSet<>();

        public Arrival(int row, Tree document, long[] agreed) {
            this.row = row;
            this.document = copy(document);
            this.agreed = agreed.clone();
        }
    }

    private final Rules rules;
    private final List<Arrival> arrivals;
    private final Comparator<Offer> order;
    private final Supplier<NeighbourSearch<Tree>> searches;
    private final Map<Long, List<Integer>> byFingerprint = new HashMap<>();

    /** The arrivals are in the order in which they are to be taken. */
    public Assigner(Rules rules, List<Arrival> arrivals) {
        this.rules = rules;
        this.arrivals = arrivals;
        order = Comparator.comparingDouble((Offer offer) -> offer.rankKey + 0.0)
                .thenComparingLong(offer -> rules.ids.applyAsLong(offer.row));
        List<Tree> documents =
                arrivals.stream().map(arrival -> arrival.document.shareable()).toList();
        if (rules.scoring instanceof ModelScoring model) {
            ClueIndex index = new ClueIndex(model);
            documents.forEach(index::add);
            searches = index::newSearch;
        } else {
            MemoryEntries entries = new MemoryEntries(documents, IndexFormat.serving(rules.scoring.measure()));
            searches = () -> new TreeSearch(documents, entries, rules.scoring, rules.comparisonMemory);
        }
        for (int at = 0; at < arrivals.size() && !rules.answers.isEmpty(); at++) {
            long fingerprint = Fingerprints.of(documents.get(at), false, arrivals.get(at).agreed);
            byFingerprint.computeIfAbsent(fingerprint, _ -> new ArrayList<>()).add(at);
        }
    }

    /** For one thread, to give to {@link #addKnown}. */
    public NeighbourSearch<Tree> newSearch() {
        return searches.get();
    }

    public void addKnown(int row, Tree document, long[] agreed, NeighbourSearch<Tree> search) {
        makeOffers(row, rules.groups.applyAsLong(row), document, agreed, 0, search);
    }

    /** For after the known rows. Gives each arrival in turn, with the best offer of each group, the best first. */
    public void finish(BiConsumer<Arrival, List<Offer>> results) {
        NeighbourSearch<Tree> search = newSearch();
        Set<List<Object>> offered = new HashSet<>();
        for (int at = 0; at < arrivals.size(); at++) {
            Arrival arrival = arrivals.get(at);
            List<Offer> offers = arrival.offers.values().stream()
                    .filter(offer -> offer.isAnswered() || !arrival.refused.contains(offer.group))
                    .sorted(order)
                    .collect(Collectors.toList());
            arrival.offers.clear();
            results.accept(arrival, offers);
            long group = offers.isEmpty() ? rules.groups.applyAsLong(arrival.row) : offers.getFirst().group;
            // A second copy in one group has nothing new to offer, and thousands would take quadratic time.
            ByteBuffer content = new TreePacker().pack(arrival.document, 0);
            if ((rules.chains || offers.isEmpty())
                    && offered.add(List.of(group, content, Arrays.toString(arrival.agreed)))) {
                makeOffers(arrival.row, group, arrival.document, arrival.agreed, at + 1, search);
            }
        }
    }

    /** To the arrivals from a position on. */
    private void makeOffers(int row, long group, Tree document, long[] agreed, int from, NeighbourSearch<Tree> search) {
        List<Neighbour> found = search.nearest(
                document,
                NeighbourSearch.ALL,
                rules.limit,
                at -> at >= from && AverageLinkage.agree(agreed, arrivals.get(at).agreed));
        Tree kept = rules.scoring instanceof ModelScoring && !found.isEmpty() ? copy(document) : null;
        for (Neighbour match : found) {
            offer(arrivals.get(match.document()), new Offer(match.rankKey(), row, group, kept));
        }
        if (!rules.answers.isEmpty()) {
            rules.answers.forEachAbout(Fingerprints.of(document, false, agreed), (other, same) -> {
                for (int at : byFingerprint.getOrDefault(other, List.of())) {
                    if (at >= from && same) {
                        offer(arrivals.get(at), new Offer(ANSWERED, row, group, null));
                    } else if (at >= from) {
                        refuse(arrivals.get(at), group);
                    }
                }
            });
        }
    }

    private synchronized void offer(Arrival arrival, Offer offer) {
        arrival.offers.merge(offer.group, offer, (one, other) -> order.compare(one, other) <= 0 ? one : other);
    }

    private synchronized void refuse(Arrival arrival, long group) {
        arrival.refused.add(group);
    }

    private static Tree copy(Tree document) {
        TreePacker packer = new TreePacker();
        return packer.unpack(packer.pack(document, 0), 0, new Tree());
    }
}
