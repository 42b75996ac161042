package org.asterixjedi.sqlpp.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One kill for each kind of work, and a clean restart, on one data folder. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 10, unit = TimeUnit.MINUTES)
@Tag("slow")
class CrashTest {
    private static final long SEED = 20_220_612;

    private CrashRounds rounds;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        rounds = new CrashRounds(folder, SEED);
        rounds.setUp();
    }

    @AfterAll
    void stop() {
        rounds.close();
    }

    @ParameterizedTest
    @EnumSource
    void nothingIsLostToAKillDuring(CrashRounds.Target target) throws IOException {
        rounds.crashDuring(target);
    }

    /** A flush in the middle of the replay would claim the rest of the log as well. */
    @Test
    void recoveryFlushesOnlyAtItsEnd() {
        assertThat(rounds.componentsAfterFirstRecovery()).containsExactly("1_1_b", "1_1_b");
    }

    @Test
    void theIndexSurvivesARestart() throws IOException {
        rounds.restart();
    }
}
