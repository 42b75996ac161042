package org.asterixjedi.internal.words;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.junit.jupiter.api.Test;

class WordsTest {
    private static final List<String> PIECES = List.of("a", "B", "cd", "é", "1", "23", "-", ".", " ", " ", " ");

    private final DocumentWords reader = new DocumentWords();

    @Test
    void textFallsIntoRunsChunksAndParts() {
        assertThat(words("\"PS-LX350H\"")).isEqualTo("350 lx lx350h ps pslx pslx350h");
        assertThat(words("{\"key\": [\"O'Neil, (José)\", \"josé\"]}")).isEqualTo("jose neil o oneil");
    }

    @Test
    void unspacedScriptsFallIntoPairs() {
        assertThat(words("\"東京タワー、猫 iPhone用\"")).isEqualTo("iphone タワ ワー 京タ 東京 猫 用");
        assertThat(words("\"ข้าวผัด\"")).isEqualTo("ข้า ผัด วผั าว");
    }

    @Test
    void numbersHaveTheWordsOfTheirDigits() {
        for (String number : List.of("1979", "-7", "12.5", "0.001", "123456789012345678901234567891")) {
            assertThat(words(number)).isNotEmpty().isEqualTo(words('"' + number + '"'));
        }
        assertThat(words("[1979.0, 2e23]")).isEqualTo("1979 200000000000000000000000");
    }

    @Test
    void documentsWithoutWordsOverlapWithNothing() {
        for (String empty : List.of("{}", "[true, false, null]", "{\"key\": \"\"}", "\"?! 😀\"")) {
            assertThat(words(empty)).isEmpty();
            assertThat(overlap(empty, empty, WordFrequencies.NONE)).isZero();
            assertThat(overlap(empty, "\"key true\"", WordFrequencies.NONE)).isZero();
        }
    }

    @Test
    void keysAndTheSplitOverValuesDoNotCount() {
        assertThat(overlap(
                        "{\"name\": \"Ada Byron\"}", "{\"first\": \"ADA\", \"last\": \"Byron\"}", WordFrequencies.NONE))
                .isEqualTo(1);
        assertThat(overlap("\"a b c d\"", "\"a b c e\"", WordFrequencies.NONE)).isEqualTo(0.75);
    }

    @Test
    void theScoreIsThePlainCosineInAnyOrder() {
        Random random = new Random(3);
        List<List<String>> documents =
                Stream.generate(() -> randomValues(random)).limit(60).toList();
        FrequencyCounter counter = new FrequencyCounter();
        Map<String, Long> counts = new HashMap<>();
        for (List<String> values : documents) {
            counter.add(JsonTreeReader.parse(json(values)));
            plainWeights(values, word -> 1).keySet().forEach(word -> counts.merge(word, 1L, Long::sum));
        }
        counts.values().removeIf(count -> count == 1);
        assertThat(counter.commonest()).isEqualTo(counts);
        WordFrequencies counted = WordFrequencies.read(counter.value());

        for (List<String> a : documents) {
            List<String> shuffled = new ArrayList<>(a);
            Collections.shuffle(shuffled, random);
            assertThat(overlap(json(a), json(shuffled), counted))
                    .isEqualTo(words(json(a)).isEmpty() ? 0 : 1);
            for (List<String> b : documents) {
                assertThat(overlap(json(a), json(b), counted))
                        .isCloseTo(
                                plainCosine(a, b, word -> Math.log(61.0 / counts.getOrDefault(word, 1L))), within(1e-5))
                        .isEqualTo(overlap(json(b), json(shuffled), counted));
                assertThat(overlap(json(a), json(b), WordFrequencies.NONE))
                        .isCloseTo(plainCosine(a, b, word -> 1), within(1e-5));
            }
        }
    }

    @Test
    void countedFrequenciesKeepTheCommonestWords() {
        FrequencyCounter counter = new FrequencyCounter();
        Tree many = JsonTreeReader.parse(numbers(FrequencyCounter.MOST_WORDS + 10));
        counter.add(many);
        counter.add(many);
        counter.add(JsonTreeReader.parse("[9999]"));
        assertThat(counter.commonest()).hasSize(FrequencyCounter.MOST_WORDS).containsEntry("9999", 3L);
    }

    @Test
    void wrongFrequenciesAreNamed() {
        assertThatThrownBy(() -> WordFrequencies.read(Map.of("words", Map.of())))
                .hasMessageContaining("an object of");
        assertThatThrownBy(() -> WordFrequencies.read(Map.of("documents", 1.5, "words", Map.of())))
                .hasMessageContaining("but is 1.5");
        for (Object count : List.of(-1, 4, "2")) {
            assertThatThrownBy(() -> WordFrequencies.read(Map.of("documents", 3, "words", Map.of("the", count))))
                    .hasMessageContaining("the count of \"the\"");
        }
    }

    @Test
    void tooManyWordsAreRefused() {
        Tree document = JsonTreeReader.parse('"' + numbers(DocumentWords.MAX_WORDS + 1) + '"');
        assertThatThrownBy(() -> reader.read(document))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("1,000,000 distinct words");
        assertThat(overlap("1", "1", WordFrequencies.NONE)).isEqualTo(1);
    }

    private static String numbers(int count) {
        return IntStream.range(0, count).boxed().toList().toString();
    }

    private static List<String> randomValues(Random random) {
        return Stream.generate(() -> random.ints(random.nextInt(12), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(Collectors.joining()))
                .limit(random.nextInt(5))
                .toList();
    }

    private static String json(List<String> values) {
        return values.stream().map(value -> '"' + value + '"').toList().toString();
    }

    private static double plainCosine(List<String> a, List<String> b, ToDoubleFunction<String> rarity) {
        Map<String, Double> left = plainWeights(a, rarity);
        Map<String, Double> right = plainWeights(b, rarity);
        double shared = product(left, right);
        return shared == 0 ? 0 : shared / Math.sqrt(product(left, left) * product(right, right));
    }

    private static double product(Map<String, Double> a, Map<String, Double> b) {
        return a.entrySet().stream()
                .mapToDouble(word -> word.getValue() * b.getOrDefault(word.getKey(), 0.0))
                .sum();
    }

    private static Map<String, Double> plainWeights(List<String> values, ToDoubleFunction<String> rarity) {
        Map<String, Double> weights = new HashMap<>();
        for (String value : values) {
            String text = value.toLowerCase(Locale.ROOT).replace('é', 'e');
            Set<String> words = new HashSet<>(matches("\\w+", text));
            words.addAll(matches("\\w+", text.replaceAll("[-.]", "")));
            words.addAll(matches("[a-z]{2,}|[0-9]{2,}", String.join(" ", words)));
            words.forEach(
                    word -> weights.merge(word, rarity.applyAsDouble(word) / Math.pow(words.size(), 0.3), Math::max));
        }
        return weights;
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static String words(String json) {
        return String.join(" ", DocumentWords.sorted(JsonTreeReader.parse(json)));
    }

    private double overlap(String a, String b, WordFrequencies frequencies) {
        WordVector first = reader.read(JsonTreeReader.parse(a)).weigh(frequencies, new WordVector());
        return first.overlap(reader.read(JsonTreeReader.parse(b)).weigh(frequencies, new WordVector()));
    }
}
