package org.asterixjedi.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.Test;

class TreePackerTest {
    @Test
    void aTreeComesBackNodeForNode() {
        Random random = new Random(3);
        TreePacker packer = new TreePacker();
        Tree copy = new Tree();
        for (int round = 0; round < 200; round++) {
            String text = "\"" + "é".repeat(round * round) + "\",";
            Tree tree = JsonTreeReader.parse(
                    "[".repeat(round + 1) + text + RandomJson.document(random, 4) + "]".repeat(round + 1));
            packer.unpack(packer.pack(tree, round % 5), round % 5, copy);
            assertThat(copy.size()).isEqualTo(tree.size());
            assertThat(IntStream.range(0, tree.size()))
                    .allMatch(node -> copy.sameLabel(node, tree, node)
                            && copy.isOrdered(node) == tree.isOrdered(node)
                            && copy.depth(node) == tree.depth(node)
                            && copy.subtreeSize(node) == tree.subtreeSize(node));
        }
    }
}
