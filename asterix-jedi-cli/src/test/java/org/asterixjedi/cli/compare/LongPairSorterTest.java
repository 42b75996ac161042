package org.asterixjedi.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongPairSorterTest {
    /** The most pairs go beyond what a spool holds in memory. */
    @ParameterizedTest
    @CsvSource({"0, 4", "3, 4", "8, 4", "9, 4", "300000, 5000"})
    void sortsAcrossRuns(int count, int runLength) {
        Random random = new Random(count);
        List<long[]> expected = new ArrayList<>();
        List<long[]> sorted = new ArrayList<>();
        try (LongPairSorter sorter = new LongPairSorter(runLength)) {
            for (int index = 0; index < count; index++) {
                long[] pair = {random.nextInt(-50, 50), random.nextLong()};
                expected.add(pair);
                sorter.add(pair[0], pair[1]);
            }
            sorter.forEach((first, second) -> sorted.add(new long[] {first, second}));
        }
        expected.sort(Arrays::compare);
        assertThat(Arrays.deepEquals(sorted.toArray(), expected.toArray())).isTrue();
    }
}
