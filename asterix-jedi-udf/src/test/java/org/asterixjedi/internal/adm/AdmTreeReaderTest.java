package org.asterixjedi.internal.adm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeBuilder;
import org.asterixjedi.internal.tree.TreeOptions;
import org.junit.jupiter.api.Test;

class AdmTreeReaderTest {
    private final CachedTree cache = new CachedTree(BuiltinType.ANY, TreeOptions.NONE);

    @Test
    void readsWhatTheEnginesBuildersWriteForRandomTypes() throws IOException {
        Random random = new Random(1);
        TreeBuilder events = new TreeBuilder(TreeOptions.NONE);
        RandomValue values = new RandomValue(random, events);
        for (int round = 0; round < 2_000; round++) {
            IAType type = round % 4 == 0 ? BuiltinType.ANY : values.type(3);
            CachedTree reused = new CachedTree(type, TreeOptions.NONE);
            for (int row = 0; row < 3; row++) {
                events.begin(new Tree());
                IValueReference value = values.value(type, 3);

                Tree tree = reused.read(at(random.nextInt(9), Arrays.copyOf(value.getByteArray(), value.getLength())));

                assertThat(nodes(tree)).as("round %d", round).isEqualTo(nodes(events.finish()));
            }
        }
    }

    /** These labels are hashed into the keys of stored indexes. */
    @Test
    void labelsOtherScalarsByTheirTypeNameAndBytes() {
        assertThat(cache.read(at(0, hex("11" + "00000001"))).label(0))
                .isEqualTo(new Tree.OtherScalar("date", ByteBuffer.wrap(hex("00000001"))));
        assertThat(cache.read(at(0, hex("09" + "02abcd"))).label(0))
                .isEqualTo(new Tree.OtherScalar("binary", ByteBuffer.wrap(hex("02abcd"))));
        assertThat(cache.read(at(0, hex("14" + "8000000000000000" + "7ff8000000000001")))
                        .label(0))
                .isEqualTo(
                        new Tree.OtherScalar("point", ByteBuffer.wrap(hex("0000000000000000" + "7ff8000000000000"))));
    }

    @Test
    void keepsATreePreparedWhileTheSameBytesCome() {
        cache.read(at(0, nestedArrays(2))).labels();

        assertThat(cache.read(at(5, nestedArrays(2))).hasLabels()).isTrue();
        assertThat(cache.read(at(5, nestedArrays(3))).hasLabels()).isFalse();
    }

    @Test
    void refusesAnyDepthByNameAndReadsOnAfterwards() {
        assertThat(cache.read(at(0, nestedArrays(1_000))).size()).isEqualTo(1_000);

        assertThatThrownBy(() -> cache.read(at(0, nestedArrays(100_000))))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("1,000 levels");

        assertThat(cache.read(at(0, nestedArrays(1_000))).size()).isEqualTo(1_000);
    }

    private static List<String> nodes(Tree tree) {
        return IntStream.range(0, tree.size())
                .mapToObj(node -> tree.kind(node) + " " + tree.isOrdered(node) + " " + tree.subtreeSize(node) + " "
                        + tree.labelHash(node) + " " + tree.label(node))
                .toList();
    }

    private static byte[] nestedArrays(int levels) {
        int header = 14;
        int emptyArray = 10;
        ByteBuffer bytes = ByteBuffer.allocate((levels - 1) * header + emptyArray);
        while (bytes.hasRemaining()) {
            int length = bytes.remaining();
            bytes.put(ATypeTag.ARRAY.serialize()).put(ATypeTag.ANY.serialize()).putInt(length);
            if (length == emptyArray) {
                bytes.putInt(0);
            } else {
                bytes.putInt(1).putInt(header);
            }
        }
        return bytes.array();
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    /** The value at an offset in a larger array, as it is in a frame. */
    private static IValueReference at(int offset, byte[] value) {
        byte[] frame = new byte[offset + value.length];
        System.arraycopy(value, 0, frame, offset, value.length);
        IPointable reference = new VoidPointable();
        reference.set(frame, offset, value.length);
        return reference;
    }
}
