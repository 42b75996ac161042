package org.asterixjedi.index.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.asterix.builders.OrderedListBuilder;
import org.apache.asterix.dataflow.data.nontagged.serde.AObjectSerializerDeserializer;
import org.apache.asterix.om.base.AInt64;
import org.apache.asterix.om.types.AOrderedListType;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.hyracks.data.std.primitive.LongPointable;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.index.keys.DocumentKeys;
import org.asterixjedi.internal.adm.CachedTree;
import org.asterixjedi.internal.tree.IgnoreSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntrySorterTest {
    /** From a run for every few entries, through runs that split a document, to one run. */
    @ParameterizedTest
    @ValueSource(longs = {100, 5_000, 100_000, 64 << 20})
    void agreesWithAStableSortByKey(long budget, @TempDir Path folder) throws IOException {
        Random random = new Random(budget);
        List<Entry> expected = new ArrayList<>();
        List<Entry> actual = new ArrayList<>();
        Path scratch = folder.resolve("runs");
        try (EntrySorter sorter = new EntrySorter(scratch, budget, 2)) {
            for (int record = 0; record < 300; record++) {
                // One owner is larger than every buffer.
                String padding = "x".repeat(record == 150 ? 300_000 : random.nextInt(200));
                List<String> owner = List.of(String.valueOf(record), padding);
                DocumentKeys keys = keysOf(random, record == 150 ? 2 : random.nextInt(40));
                sorter.add(keys, entryOf(owner));
                IntStream.range(0, keys.count()).forEach(i -> expected.add(new Entry(keys.key(i), owner)));
            }
            SortedEntries entries = sorter.sorted();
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
        try (EntrySorter sorter = new EntrySorter(folder.resolve("runs"), 1000, 1)) {
            assertThat(sorter.sorted().next()).isNull();
        }
    }

    private static DocumentKeys keysOf(Random random, int items) {
        OrderedListBuilder list = new OrderedListBuilder();
        list.reset(AOrderedListType.FULL_OPEN_ORDEREDLIST_TYPE);
        ArrayBackedValueStorage value = new ArrayBackedValueStorage();
        try {
            for (int item = 0; item < items; item++) {
                value.reset();
                AObjectSerializerDeserializer.INSTANCE.serialize(new AInt64(random.nextInt(30)), value.getDataOutput());
                list.addItem(value);
            }
            value.reset();
            list.write(value.getDataOutput(), true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        DocumentKeys keys = new DocumentKeys();
        keys.fill(new CachedTree(BuiltinType.ANY, IgnoreSet.NONE).read(value));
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
