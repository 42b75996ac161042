package org.asterixjedi.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.asterixjedi.quality.Generated.words;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.Jedi;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A wrong merge destroys data. In these collections the rows look alike, and no two are the same thing. */
class DistinctRowsTest {
    private static final Map<String, Consumer<Generated>> KINDS = Map.of(
            "bolts", DistinctRowsTest::bolts,
            "shirts", DistinctRowsTest::shirts,
            "contracts", DistinctRowsTest::contracts,
            "readings", DistinctRowsTest::readings,
            "vectors", DistinctRowsTest::vectors,
            "houses", DistinctRowsTest::houses,
            "log", DistinctRowsTest::log,
            "weather", DistinctRowsTest::weather,
            "households", made -> made.rows.addAll(Customers.export(made.random.nextInt(), 1_500, 0).rows));

    static Stream<Arguments> kindsAndSeeds() {
        return KINDS.keySet().stream().sorted().flatMap(kind -> Seeds.all().mapToObj(seed -> Arguments.of(kind, seed)));
    }

    @ParameterizedTest
    @MethodSource("kindsAndSeeds")
    void atMostOneRowInAHundredIsDropped(String kind, int seed) {
        Generated made = new Generated(seed);
        KINDS.get(kind).accept(made);
        List<List<Integer>> groups =
                Jedi.create().matching().result(made.shuffled()).groups();
        assertThat(groups.stream().mapToInt(group -> group.size() - 1).sum())
                .isLessThanOrEqualTo(kind.equals("households") ? made.rows.size() / 100 : 0);
    }

    private static void bolts(Generated made) {
        for (String kind : words("bolt screw")) {
            for (int size = 0; size < 12 * 10; size++) {
                for (String rest : List.of(
                        "steel pack of 10",
                        "steel pack of 50",
                        "brass pack of 10",
                        "brass pack of 50",
                        "zinc pack of 10",
                        "zinc pack of 50")) {
                    if (made.chance(0.75)) {
                        made.addAlone(
                                "name",
                                "Hex " + kind + " M" + (2 + size / 10) + "x" + (10 + 10 * (size % 10)) + " " + rest,
                                "price",
                                (100 + made.random.nextInt(8_900)) / 100.0);
                    }
                }
            }
        }
    }

    private static void shirts(Generated made) {
        for (String model : made.names(60, 8)) {
            String brand = made.name(6);
            int price = 9 + made.random.nextInt(80);
            for (String colour : words("red blue green")) {
                words("S M L XL")
                        .forEach(size -> made.addAlone(
                                "title", brand + " " + model + " shirt " + colour + " size " + size, "price", price));
            }
        }
    }

    private static void contracts(Generated made) {
        String terms = text(made, 1_200, 3);
        IntStream.range(0, 100).forEach(row -> made.addAlone("text", terms + " " + text(made, 800, 4)));
    }

    private static String text(Generated made, int words, int syllables) {
        return IntStream.range(0, words).mapToObj(at -> made.word(syllables)).collect(Collectors.joining(" "));
    }

    private static void readings(Generated made) {
        double[] levels = new double[10];
        for (int row = 0; row < 2_000; row++) {
            levels[row % 10] += made.random.nextGaussian() / 10;
            made.addAlone(
                    "sensor",
                    "S" + row % 10,
                    "at",
                    LocalDateTime.of(2026, 3, 1, 1, 0).plusMinutes(row / 10),
                    "celsius",
                    Math.round(200 + 10 * levels[row % 10]) / 10.0,
                    "status",
                    "ok");
        }
    }

    private static void vectors(Generated made) {
        for (int row = 0; row < 200; row++) {
            made.rows.add(new Generated.Row(
                    row, "{\"values\":" + made.random.ints(200, 0, 100).boxed().toList() + "}"));
        }
    }

    private static void houses(Generated made) {
        List<String> towns = made.names(6, 8);
        for (String street : made.names(50, 7)) {
            String town = made.pick(towns);
            int zip = 10_000 + made.random.nextInt(90_000);
            made.random
                    .ints(1, 120)
                    .distinct()
                    .limit(12)
                    .forEach(number ->
                            made.addAlone("number", number, "street", street + " Road", "town", town, "zip", zip));
        }
    }

    private static void log(Generated made) {
        List<String> users = made.names(60, 7);
        for (int row = 0; row < 1_200; row++) {
            made.addAlone(
                    "time",
                    made.moment(row),
                    "user",
                    made.pick(users) + "@example.org",
                    "action",
                    made.pick(words("login logout upload view")));
        }
    }

    private static void weather(Generated made) {
        for (String station : made.names(6, 8)) {
            for (int day = 0; day < 150; day++) {
                made.addAlone(
                        "station",
                        station,
                        "day",
                        LocalDate.of(2025, 1, 1).plusDays(day),
                        "high",
                        (150 + made.random.nextInt(50) + day / 3) / 10.0,
                        "low",
                        (50 + made.random.nextInt(50)) / 10.0);
            }
        }
    }
}
