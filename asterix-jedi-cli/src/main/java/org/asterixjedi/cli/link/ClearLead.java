package org.asterixjedi.cli.link;

import java.util.List;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.search.Neighbour;

/**
 * The rule for which one-to-one pairs to trust when the user gives no threshold. A row's <i>runner-up</i> is its best
 * overlap with any other row of the other file. With r as the mean of the two rows' runners-up, a pair must lead r by a
 * tenth of the way to 1.05: an overlap of 0.3 will do against 0.2, and 0.9 will not against 0.89.
 *
 * <p>If the best other row is in a better pair of its own, as the next model of a product is, it is no rival, and the one
 * after it is the runner-up. Only one is passed over, since a row with no true partner has many such neighbours.
 */
public final class ClearLead {
    private static final double LEAD = 0.1;
    /** Above 1, so that a tie at the top is no lead. */
    private static final double TOP = 1.05;

    /** No pair below this can have such a lead. */
    public static final double LEAST_OVERLAP = 0.105;

    public static final String IN_WORDS = "one to one, each with an overlap that clearly beats its rows' runners-up";

    private final Partners partners;
    private final OneToOne matching;
    private final int left;
    private final Neighbour right;

    private ClearLead(Partners partners, OneToOne matching, int left, Neighbour right) {
        this.partners = partners;
        this.matching = matching;
        this.left = left;
        this.right = right;
    }

    /** Passes on each left document, with its partner if the pair is trusted. */
    static void filter(Linker linker, OneToOne matching, Linker.Sink sink) {
        linker.forEachLeft(
                left -> matching.partnerOf(left).stream()
                        .filter(right -> new ClearLead(linker.partners(), matching, left, right).holds())
                        .toList(),
                sink);
    }

    /** Looks only for runners-up that are high enough to matter, as low ones take long to find. */
    private boolean holds() {
        double allowedSum = 2 * (-right.farness() - LEAD * TOP) / (1 - LEAD);
        double ofLeft = runnerUp(Side.LEFT, allowedSum / 2);
        if (ofLeft > allowedSum) {
            return false;
        }
        double ofRight = runnerUp(Side.RIGHT, ofLeft > 0 ? allowedSum - ofLeft : allowedSum / 2);
        if (ofLeft == 0 && ofRight > 0 && ofRight <= allowedSum) {
            ofLeft = runnerUp(Side.LEFT, allowedSum - ofRight);
        }
        return ofLeft + ofRight <= allowedSum;
    }

    /** 0 if it is below {@code least}. */
    private double runnerUp(Side side, double least) {
        int partner = side == Side.LEFT ? right.document() : left;
        List<Neighbour> rivals =
                partners.of(side, side == Side.LEFT ? left : right.document(), 2, -least, other -> other != partner);
        boolean spokenFor = !rivals.isEmpty()
                && matching.farnessOf(
                                side == Side.LEFT ? Side.RIGHT : Side.LEFT,
                                rivals.get(0).document())
                        < right.farness();
        return rivals.stream()
                .skip(spokenFor ? 1 : 0)
                .mapToDouble(rival -> -rival.farness())
                .findFirst()
                .orElse(0);
    }
}
