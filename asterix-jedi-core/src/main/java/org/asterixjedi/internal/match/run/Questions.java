package org.asterixjedi.internal.match.run;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.asterixjedi.internal.match.model.Score;

/**
 * Draws the pairs to ask about, the doubtful ones most readily. The most doubtful alone would all be of one kind. The draw
 * is Efraimidis and Spirakis's weighted sample, with hashes for chance, so it is the same each time.
 */
public final class Questions {
    /** A pair of rows or places. */
    public record Question(int one, int other, double probability, double rank) {}

    private static final Comparator<Question> ORDER = Comparator.comparingDouble(Question::rank);

    /** It asks most about pairs at minus these log odds, as far more pairs lie below the cut than above it. */
    private static final double LEANING = 0.7;

    private final int wanted;
    private final PriorityQueue<Question> drawn = new PriorityQueue<>(ORDER.reversed());

    public Questions(int wanted) {
        this.wanted = wanted;
    }

    public void offer(int one, int other, double odds) {
        double chance = ((mix((long) one << Integer.SIZE | other) >>> 11) + 1) * 0x1p-53;
        double doubt = Score.probability(odds + LEANING) * Score.probability(-odds - LEANING);
        drawn.add(new Question(one, other, Score.probability(odds), -StrictMath.log(chance) / (doubt * doubt)));
        if (drawn.size() > wanted) {
            drawn.remove();
        }
    }

    public List<Question> chosen() {
        return drawn.stream().sorted(ORDER).toList();
    }
}
