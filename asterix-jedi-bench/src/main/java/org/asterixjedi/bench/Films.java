package org.asterixjedi.bench;

import java.util.AbstractList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A generated collection in the shape of the paper's largest: films of 23 nodes. A film follows from the seed and its
 * id alone. Every thousandth is a planted near-duplicate of the one before it, two edits away.
 */
final class Films {
    static final int NODES = 23;
    static final int PLANTED_EVERY = 1_000;
    static final int PLANTED_DISTANCE = 2;

    private static final long SEED = 2022;

    private Films() {}

    static List<String> first(int count) {
        return new AbstractList<>() {
            @Override
            public String get(int id) {
                return film(id);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    static boolean isPlanted(int id) {
        return id % PLANTED_EVERY == PLANTED_EVERY - 1;
    }

    /** The planted copy has a key renamed and one more vote. */
    static String film(int id) {
        boolean planted = isPlanted(id);
        SplittableRandom random = new SplittableRandom(SEED << Integer.SIZE | (planted ? id - 1 : id));
        return "{\"" + (planted ? "name" : "title") + "\":\"Film " + Long.toString(random.nextLong(1L << 40), 36)
                + "\",\"year\":" + random.nextInt(1920, 2026)
                + ",\"runtime\":" + random.nextInt(60, 200)
                + ",\"director\":\"Director " + random.nextInt(500_000)
                + "\",\"studio\":\"Studio " + skewed(random, 20_000)
                + "\",\"genre\":\"Genre " + skewed(random, 25)
                + "\",\"country\":\"Country " + skewed(random, 120)
                + "\",\"language\":\"Language " + skewed(random, 60)
                + "\",\"rating\":{\"score\":" + random.nextInt(10, 100) / 10.0
                + ",\"votes\":" + (random.nextInt(2_000_000) + (planted ? 1 : 0)) + "}}";
    }

    private static int skewed(SplittableRandom random, int values) {
        double uniform = random.nextDouble();
        return (int) (values * uniform * uniform);
    }
}
