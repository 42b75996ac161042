package org.asterixjedi.internal.match;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Draws the pairs to ask about, the doubtful ones most readily. The most doubtful alone would all be of one kind. The draw
 * is Efraimidis and Spirakis's weighted sample, with hashes for chance, so it is the same each time.
 */
final class Questions {
    private record Drawn(double rank, Verdict pair) {}

    private static final Comparator<Drawn> ORDER = Comparator.comparingDouble(Drawn::rank);

    private final int wanted;
    private final PriorityQueue<Drawn> drawn = new PriorityQueue<>(ORDER.reversed());

    Questions(int wanted) {
        this.wanted = wanted;
    }

    void offer(Verdict pair) {
        if (wanted == 0 || Float.isInfinite(pair.odds())) {
            return;
        }
        double chance = ((mix((long) pair.one() << Integer.SIZE | pair.other()) >>> 11) + 1) * 0x1p-53;
        double doubt = pair.probability() * Logistic.probability(-pair.odds());
        drawn.add(new Drawn(-StrictMath.log(chance) / (doubt * doubt), pair));
        if (drawn.size() > wanted) {
            drawn.remove();
        }
    }

    List<Verdict> chosen() {
        return drawn.stream().sorted(ORDER).map(Drawn::pair).toList();
    }
}
