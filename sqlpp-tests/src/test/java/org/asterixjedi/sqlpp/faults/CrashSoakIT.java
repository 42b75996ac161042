package org.asterixjedi.sqlpp.faults;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Many kills on one data folder, spread evenly over the kinds of work. */
class CrashSoakIT {
    private static final int KILLS = Integer.getInteger("soak.kills", 104);
    private static final long SEED = Long.getLong("soak.seed", 1);

    @Test
    void nothingIsLost(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
        CrashRounds.Target[] targets = CrashRounds.Target.values();
        try (CrashRounds rounds = new CrashRounds(folder, SEED)) {
            rounds.setUp();
            for (int kill = 0; kill < KILLS; kill++) {
                CrashRounds.Target target = targets[kill % targets.length];
                rounds.crashDuring(target);
                System.out.printf("kill %d of %d, seed %d, during %s: nothing lost%n", kill + 1, KILLS, SEED, target);
            }
        }
    }
}
