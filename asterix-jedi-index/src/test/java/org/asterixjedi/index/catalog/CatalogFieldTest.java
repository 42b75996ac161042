package org.asterixjedi.index.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.tree.TreeOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogFieldTest {
    private static final String ALPHABET = "a/~01.\"\\`$[]{},: é😀\n";

    @Test
    void anyDefinitionIsReadBack() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            List<String> path =
                    Stream.generate(() -> text(random)).limit(random.nextInt(4)).toList();
            List<String> ignore = Stream.generate(() -> "/" + text(random).replace("~", "~0"))
                    .limit(random.nextInt(3))
                    .toList();
            IndexDefinition definition = new IndexDefinition(path, TreeOptions.NONE.with("ignore", ignore));
            assertThat(read(CatalogField.of(definition).name())).contains(definition);
        }
    }

    /** Version 0.1 refuses any format but 1, and any name that it would not write itself. */
    @Test
    void newOptionsAndWordsShowInTheName() {
        TreeOptions options = TreeOptions.read(
                Map.of("decimals", 2L, "text", "folded", "arrays", "unordered", "ignore_glob", List.of("/*/a")));
        Map<String, IndexDefinition> stored = Map.of(
                "$jsim/1/{\"path\":[],\"ignore\":[],\"ignore_glob\":[\"/*/a\"],\"arrays\":\"unordered\",\"text\":\"folded\",\"decimals\":2}",
                new IndexDefinition(List.of(), options),
                "$jsim/2/{\"path\":[],\"ignore\":[]}",
                new IndexDefinition(List.of(), TreeOptions.NONE, IndexFormat.WORDS, null));
        stored.forEach((name, definition) -> {
            assertThat(CatalogField.of(definition).name()).isEqualTo(name);
            assertThat(read(name)).contains(definition);
        });
    }

    @Test
    void aDamagedNameIsRefusedOrReadAsWritten() {
        String name = CatalogField.of(
                        new IndexDefinition(List.of("a", "b"), TreeOptions.NONE.with("ignore", List.of("/id"))))
                .name();
        Random random = new Random(2);
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            int at = random.nextInt(name.length());
            String damaged = name.substring(0, at) + text(random) + name.substring(at + 1);
            Optional<IndexDefinition> definition = read(damaged);
            definition.ifPresent(
                    read -> assertThat(CatalogField.of(read).name()).endsWith(damaged.substring(damaged.indexOf('{'))));
            refused += definition.isEmpty() ? 1 : 0;
        }
        assertThat(refused).isBetween(2500, 4999);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$jsim/3/{\"path\":[\"doc\"],\"ignore\":[]}",
                "$jsim/1/{\"path\":[\"doc\"],\"ignore\":[],\"fold\":true}",
                "$jsim/1/{\"path\":\"doc\",\"ignore\":[]}",
                "$jsim/1/"
            })
    void anUnknownFormatIsStillKnownAsAJsimIndex(String name) {
        assertThat(CatalogField.at(List.of(name)).orElseThrow().definition()).isEmpty();
    }

    private static Optional<IndexDefinition> read(String name) {
        return CatalogField.at(List.of(name)).flatMap(CatalogField::definition);
    }

    private static String text(Random random) {
        int[] characters = ALPHABET.codePoints().toArray();
        int[] picked = random.ints(random.nextInt(4), 0, characters.length)
                .map(at -> characters[at])
                .toArray();
        return new String(picked, 0, picked.length);
    }
}
