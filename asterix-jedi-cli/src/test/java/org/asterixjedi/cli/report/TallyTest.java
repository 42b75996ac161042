package org.asterixjedi.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.asterixjedi.internal.distance.Measure;
import org.junit.jupiter.api.Test;

class TallyTest {
    /** Far more pairs than are kept, in two orders. Rows of one hundred are as far apart as their numbers, up to 9. */
    @Test
    void countsStayExactAndTheSampleTheSameInAnyOrder() {
        List<int[]> pairs = new ArrayList<>();
        for (int left = 0; left < 5_000; left++) {
            for (int right = left + 2; right / 100 == left / 100; right++) {
                pairs.add(new int[] {left + 1, right + 1, Math.min(9, right - left)});
            }
        }
        List<Tally.Step> steps = tally(pairs);
        assertThat(steps).map(Tally.Step::pairs).startsWith(0L, 0L, 4_900L, 4_850L);
        assertThat(steps.stream().mapToLong(Tally.Step::pairs).sum()).isEqualTo(pairs.size());
        assertThat(steps)
                .map(Tally.Step::groups)
                .startsWith(
                        new GroupCounts.Counts(0, 0, 0),
                        new GroupCounts.Counts(0, 0, 0),
                        new GroupCounts.Counts(100, 50, 4_900),
                        new GroupCounts.Counts(50, 100, 4_950));
        assertThat(steps.subList(2, 10)).allMatch(step -> step.sample().size() == Tally.MOST_SHOWN / 8);
        Collections.shuffle(pairs, new Random(1));
        assertThat(tally(pairs)).isEqualTo(steps);
    }

    private static List<Tally.Step> tally(List<int[]> pairs) {
        Tally tally = new Tally(Measure.DISTANCE, 9, true);
        pairs.forEach(pair -> tally.add(pair[0], pair[1], pair[2], 1));
        return tally.steps();
    }
}
