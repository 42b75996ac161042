package org.asterixjedi.index.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hyracks.data.std.primitive.LongPointable;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.internal.jsim.DocumentKeys;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TupleSorterTest {
    /** From a run for every few entries, through runs that split a document, to one run. */
    @ParameterizedTest
    @ValueSource(longs = {100, 5_000, 100_000, 64 << 20})
    void agreesWithAStableSortByKey(long budget, @TempDir Path folder) throws IOException {
        Random random = new Random(budget);
        List<Entry> expected = new ArrayList<>();
        List<Entry> actual = new ArrayList<>();
        Path scratch = folder.resolve("runs");
        try (TupleSorter sorter = new TupleSorter(scratch, budget, 2)) {
            for (int record = 0; record < 300; record++) {
                // One owner is larger than every buffer.
                String padding = "x".repeat(record == 150 ? 300_000 : random.nextInt(300));
                List<String> owner = List.of(String.valueOf(record), padding);
                DocumentKeys keys = keysOf(random, record == 150 ? 2 : random.nextInt(40));
                sorter.add(keys, entryOf(owner));
                IntStream.range(0, keys.count()).forEach(i -> expected.add(new Entry(keys.key(i), owner)));
            }
            TupleSorter.Sorted entries = sorter.sorted();
            for (ITupleReference entry = entries.next(); entry != null; entry = entries.next()) {
                long key = LongPointable.getLong(entry.getFieldData(0), 1);
                actual.add(new Entry(key, List.of(text(entry, 1), text(entry, 2))));
            }
        }
        expected.sort(Comparator.comparingLong(Entry::key));
        assertThat(expected.get(0).key()).isNegative();
        assertThat(actual).isEqualTo(expected);
        assertThat(scratch).doesNotExist();
    }

    @Test
    void noRecordsGiveNoEntries(@TempDir Path folder) throws IOException {
        try (TupleSorter sorter = new TupleSorter(folder.resolve("runs"), 1000, 1)) {
            assertThat(sorter.sorted().next()).isNull();
        }
    }

    private static DocumentKeys keysOf(Random random, int items) {
        DocumentKeys keys = IndexFormat.NODES.newKeys();
        keys.fill(JsonTreeReader.parse(Arrays.toString(random.ints(items, 0, 30).toArray())));
        return keys;
    }

    private static IndexEntry entryOf(List<String> owner) {
        IndexEntry entry = new IndexEntry(owner.size());
        owner.forEach(field -> entry.append(field.getBytes(StandardCharsets.US_ASCII), 0, field.length()));
        return entry;
    }

    private static String text(ITupleReference tuple, int field) {
        return new String(
                tuple.getFieldData(field),
                tuple.getFieldStart(field),
                tuple.getFieldLength(field),
                StandardCharsets.US_ASCII);
    }

    private record Entry(long key, List<String> owner) {}
}
