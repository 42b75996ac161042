package org.asterixjedi.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.asterixjedi.internal.distance.Distances;
import org.junit.jupiter.api.Test;

class TreeTest {
    private final TreeBuilder builder = new TreeBuilder(TreeOptions.NONE);

    @Test
    void nodesAreInPostorder() {
        Tree tree = JsonTreeReader.parse("{\"b\":[1,2],\"a\":{}}");
        assertThat(nodes(tree).mapToObj(tree::kind))
                .containsExactly(Kind.LITERAL, Kind.LITERAL, Kind.ARRAY, Kind.KEY, Kind.OBJECT, Kind.KEY, Kind.OBJECT);
        assertThat(nodes(tree).map(tree::subtreeSize)).containsExactly(1, 1, 3, 4, 1, 2, 7);
        assertThat(nodes(tree).map(tree::depth)).containsExactly(3, 3, 2, 1, 2, 1, 0);
        assertThat(nodes(tree).map(tree.sorted()::origin)).containsExactly(4, 5, 0, 1, 2, 3, 6);
    }

    /** Stored indexes hold these values. */
    @Test
    void labelHashesNeverChange() {
        Tree tree = JsonTreeReader.parse(
                "{\"key\":[null,false,true,7,0.5,18446744073709551617,\"a longer string, é😀\",{}]}");
        assertThat(nodes(tree).mapToLong(tree::labelHash))
                .containsExactly(
                        0x1B39896A51A8749BL,
                        0x53CB9F0C747EA2EAL,
                        0x2C829ABE1F4532E1L,
                        0xD57B09237DEBFF80L,
                        0x40F0B5E782B4A172L,
                        0x899DF5D14BBE280EL,
                        0xF42398D8B8B2C1C1L,
                        0xE220A8397B1DCDAFL,
                        0x6E789E6AA1B965F4L,
                        0xCC29B7E622985943L,
                        0xE220A8397B1DCDAFL);
        assertThat(value(b -> b.scalar("date", new byte[] {1, 2}, 0, 2)).labelHash(0))
                .isEqualTo(0x13F9596C4D5B8844L);
    }

    @Test
    void numbersAreEqualByExactValue() {
        assertThat(same(b -> b.number(1), b -> b.number(1.0))).isTrue();
        assertThat(same(b -> b.number(0), b -> b.number(-0.0))).isTrue();
        assertThat(same(b -> b.number(Long.MIN_VALUE), b -> b.number(-0x1p63))).isTrue();
        assertThat(same(b -> b.number(Double.NaN), b -> b.number(Double.longBitsToDouble(-1))))
                .isTrue();
        assertThat(same(b -> b.number((1L << 53) + 1), b -> b.number(0x1p53))).isFalse();
        assertThat(same(b -> b.number(Long.MAX_VALUE), b -> b.number(0x1p63))).isFalse();
        assertThat(same(b -> b.number(0.1f), b -> b.number(0.1))).isFalse();
    }

    @Test
    void textAndBytesGiveTheSameString() {
        String text = "a\0é€😀";
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        assertThat(same(b -> b.string(text), b -> b.string(utf8, 0, utf8.length)))
                .isTrue();
        assertThat(value(b -> b.string(utf8, 0, utf8.length)).label(0)).isEqualTo(text);
    }

    @Test
    void otherScalarsAreEqualByTypeAndValue() {
        byte[] bytes = {0, 1};
        assertThat(same(b -> b.scalar("date", bytes, 0, 2), b -> b.scalar("date", bytes, 0, 2)))
                .isTrue();
        assertThat(same(b -> b.scalar("date", bytes, 0, 2), b -> b.scalar("time", bytes, 0, 2)))
                .isFalse();
        assertThat(value(b -> b.scalar("date", bytes, 0, 2)).label(0))
                .isEqualTo(new Tree.OtherScalar("date", ByteBuffer.wrap(bytes)));
    }

    @Test
    void equalHashesAreNotTakenForEqualLabels() {
        Tree a = JsonTreeReader.parse("[\"x\",[\"p\"]]");
        Tree b = JsonTreeReader.parse("[\"y\",\"q\"]");
        Arrays.fill(a.hashes, 42);
        Arrays.fill(b.hashes, 42);
        Distances distances = new Distances();
        assertThat(distances.distance(a, b)).isEqualTo(3);
        assertThat(distances.order(a, b)).isEqualTo(3);
        assertThat(distances.within(a, b, 2)).isFalse();
    }

    @Test
    void aMultisetIsAnArrayWithoutOrder() {
        Tree multiset = value(b -> {
            b.startMultiset();
            b.number(2);
            b.number(-1);
            b.end();
        });
        Tree ascending = JsonTreeReader.parse("[-1,2]");
        Distances distances = new Distances();
        assertThat(multiset.labelHash(2)).isEqualTo(ascending.labelHash(2));
        assertThat(distances.distance(multiset, ascending)).isZero();
        assertThat(distances.distance(multiset, JsonTreeReader.parse("[2,-1]"))).isZero();
        assertThat(distances.order(multiset, ascending)).isZero();
    }

    @Test
    void refillingDropsTheViews() {
        Distances distances = new Distances();
        Tree query = JsonTreeReader.parse("1");
        Tree row = new Tree();
        for (int number : new int[] {2, 1, 3, 1}) {
            builder.begin(row);
            builder.number(number);
            builder.finish().labels();
            assertThat(distances.distance(row, query)).isEqualTo(number == 1 ? 0 : 1);
        }
    }

    @Test
    void theNodeLimitIsExactAndLeavesTheBuilderFit() {
        assertThat(value(b -> nulls(Tree.MAX_NODES - 1)).size()).isEqualTo(Tree.MAX_NODES);
        assertThatThrownBy(() -> value(b -> nulls(Tree.MAX_NODES)))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("1,000,000 nodes");
        assertThat(value(b -> nulls(1)).size()).isEqualTo(2);
    }

    private void nulls(int count) {
        builder.startArray();
        for (int i = 0; i < count; i++) {
            builder.nullValue();
        }
        builder.end();
    }

    private boolean same(Consumer<TreeBuilder> left, Consumer<TreeBuilder> right) {
        return value(left).sameLabel(0, value(right), 0);
    }

    private Tree value(Consumer<TreeBuilder> events) {
        builder.begin(new Tree());
        events.accept(builder);
        return builder.finish();
    }

    private static IntStream nodes(Tree tree) {
        return IntStream.range(0, tree.size());
    }
}
