package org.asterixjedi.internal.resolve;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.search.Neighbour;
import org.jspecify.annotations.Nullable;

/**
 * The greedy matching: the best pair first, then the best of the rest, with ties by the left and then the right row.
 *
 * <p>Two documents that are each other's best free partner are such a pair, whatever happens elsewhere. To find two,
 * follow a chain from any document to its best partner, to that one's best, and so on: the pairs get better until the
 * chain turns back. This takes at most three searches a document, and never lists the pairs within the limit.
 */
public final class OneToOne {
    /** A document on the chain. Its best partner is no further than the one that led to it. */
    private record Link(Side side, int document, double limit) {}

    private final Linker linker;
    private final BitSet takenLeft = new BitSet();
    private final BitSet takenRight = new BitSet();
    /** For each left document: the best partner last found, which is final once the document is taken. */
    private final @Nullable Neighbour[] best;

    public OneToOne(Linker linker, double limit, DoubleConsumer progress) {
        this.linker = linker;
        best = new Neighbour[linker.leftCount()];
        linker.nearest(1, limit, (left, partners) -> {
            best[left] = partners.isEmpty() ? null : partners.get(0);
            progress.accept(0.5 * left / best.length);
        });
        for (int left = 0; left < best.length; left++) {
            if (best[left] != null && !takenLeft.get(left)) {
                followChain(new Link(Side.LEFT, left, limit));
            }
            progress.accept(0.5 + 0.5 * left / best.length);
        }
    }

    /** A left document's partner, or none. */
    public List<Neighbour> partnerOf(int left) {
        Neighbour partner = best[left];
        return partner == null ? List.of() : List.of(partner);
    }

    private void followChain(Link start) {
        Deque<Link> chain = new ArrayDeque<>(List.of(start));
        while (!chain.isEmpty()) {
            Link last = chain.pop();
            Neighbour partner = bestFreePartner(last);
            if (partner == null) {
                return;
            }
            if (!chain.isEmpty() && chain.element().document == partner.document()) {
                Link before = chain.pop();
                takenLeft.set((last.side == Side.LEFT ? last : before).document);
                takenRight.set((last.side == Side.LEFT ? before : last).document);
            } else {
                chain.push(last);
                chain.push(new Link(
                        last.side == Side.LEFT ? Side.RIGHT : Side.LEFT, partner.document(), partner.rankKey()));
            }
        }
    }

    private @Nullable Neighbour bestFreePartner(Link link) {
        if (link.side == Side.RIGHT) {
            return search(link, takenLeft);
        }
        Neighbour known = best[link.document];
        if (known != null && takenRight.get(known.document())) {
            best[link.document] = search(link, takenRight);
        }
        return best[link.document];
    }

    private @Nullable Neighbour search(Link link, BitSet taken) {
        List<Neighbour> found =
                linker.partners().of(link.side, link.document, 1, link.limit, other -> !taken.get(other));
        return found.isEmpty() ? null : found.get(0);
    }
}
