package org.asterixjedi.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.asterixjedi.quality.Generated.members;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asterixjedi.Jedi;
import org.asterixjedi.Matching;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The least F1 on generated collections of several kinds. Each floor is a little below what twelve seeds reach. */
class FloorTest {
    private static final String SEEDS = "org.asterixjedi.quality.Seeds#all";
    private static final Matching MATCHING = Jedi.create().matching();

    @ParameterizedTest
    @MethodSource(SEEDS)
    void anExportOfCustomersNeedsNoFlag(int seed) {
        Generated made = Customers.export(seed, 3_000, 0.2);
        Matching.Result<Integer, Integer> result = MATCHING.result(made.shuffled());
        assertThat(result.leftOut()).containsExactly("/created", "/id");
        double withFlags =
                made.f1(Jedi.create().ignoring("/id", "/created").matching().groups(made.shuffled()));
        assertThat(made.f1(result.groups())).isGreaterThan(0.92).isCloseTo(withFlags, within(0.015));

        // A probability is a rate.
        assertThat(result.pairs().stream()
                        .mapToDouble(pair -> pair.score() - (made.same(pair.left(), pair.right()) ? 1 : 0))
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(0.08));
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void theOrderOfTheRowsChangesNothing(int seed) {
        Generated made = Customers.export(seed, 2_000, 0.3);
        List<Set<List<Object>>> results = IntStream.range(0, 2)
                .mapToObj(order -> MATCHING.pairs(made.shuffled()).stream()
                        .map(pair -> List.<Object>of(Set.of(pair.left(), pair.right()), pair.score()))
                        .collect(Collectors.toSet()))
                .toList();
        assertThat(results.get(0)).hasSizeGreaterThan(500).isEqualTo(results.get(1));
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void aNewHousemateIsNoKnownCustomer(int seed) {
        Customers town = new Customers(seed);
        Generated made = town.made;
        Map<Integer, String> known = new HashMap<>();
        IntStream.range(0, 2_000).forEach(row -> known.put(row, Generated.json(town.entry(town.newcomer(0.15)))));
        IntStream.range(0, 300)
                .map(row -> row < 120 ? town.returner() : town.newcomer(0.3))
                .forEach(person -> made.add(person, town.entry(person)));
        List<Matching.Pair<Integer, Integer>> links = MATCHING.keepingBest(1).link(made.shuffled(), known);
        long right = links.stream()
                .filter(link -> made.rows.get(link.left()).thing() == link.right())
                .count();
        assertThat(right).isGreaterThan(102);
        assertThat(links.size() - right).isLessThan(6);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void rowsWithoutAPartnerStayAlone(int seed) {
        Customers town = new Customers(seed);
        List<Map<Integer, String>> sides = List.of(new HashMap<>(), new HashMap<>());
        for (int row = 0; row < 1_500; row++) {
            int person = town.newcomer(0.05);
            for (int side = 0; side < 2; side++) {
                if (row % 3 != side) {
                    sides.get(side).put(person, Generated.json(town.entry(person)));
                }
            }
        }
        List<Matching.Pair<Integer, Integer>> links = MATCHING.link(sides.get(0), sides.get(1));
        assertThat(links).filteredOn(link -> link.left().equals(link.right())).hasSizeGreaterThan(490);
        assertThat(links).filteredOn(link -> !link.left().equals(link.right())).hasSizeLessThanOrEqualTo(5);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void citations(int seed) {
        Generated made = new Generated(seed);
        List<String> terms = made.names(600, 7);
        List<String> authors = made.names(200, 8);
        List<String> venues = made.names(12, 9);
        for (int paper = 0; paper < 400; paper++) {
            List<String> title = IntStream.range(0, 5 + made.random.nextInt(5))
                    .mapToObj(at -> made.skewed(terms))
                    .toList();
            List<String> names = List.of(made.skewed(authors), made.skewed(authors));
            String venue = made.skewed(venues);
            int year = 1990 + made.random.nextInt(20);
            for (int copy = made.chance(0.5) ? 1 : 2 + made.random.nextInt(5); copy > 0; copy--) {
                made.add(
                        paper,
                        members(
                                "title",
                                        title.stream()
                                                .filter(word -> made.chance(0.95))
                                                .map(word -> made.chance(0.05) ? made.typo(word) : word)
                                                .collect(Collectors.joining(" ")),
                                "authors", made.chance(0.3) ? names.get(0) + " et al." : String.join(" and ", names),
                                "venue",
                                        made.chance(0.2)
                                                ? ""
                                                : made.chance(0.5)
                                                        ? "Proc. " + venue.substring(0, 4)
                                                        : "Proceedings of " + venue,
                                "year", made.chance(0.2) ? "" : year));
            }
        }
        Matching.Result<Integer, Integer> result = MATCHING.result(made.shuffled());
        assertThat(made.f1(result.groups())).isGreaterThan(0.97);
        assertThat(result.doubts()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void productsOfTwoShops(int seed) {
        Generated made = new Generated(seed);
        List<String> brands = made.names(15, 6);
        List<String> terms = made.names(120, 7);
        List<Map<Integer, String>> shops = List.of(new HashMap<>(), new HashMap<>());
        for (int family = 0; family < 250; family++) {
            String brand = made.skewed(brands);
            String line = made.skewed(terms) + " " + made.skewed(terms);
            String series = made.name(3);
            for (int model = made.random.nextInt(3); model < 3; model++) {
                int code = 100 * (1 + model) + made.random.nextInt(10) * 10;
                if (made.chance(0.85)) {
                    shops.get(0)
                            .put(
                                    3 * family + model,
                                    Generated.json(members("name", brand + " " + line + " " + series + "-" + code)));
                }
                if (made.chance(0.85)) {
                    shops.get(1)
                            .put(
                                    3 * family + model,
                                    Generated.json(members(
                                            "maker",
                                            brand,
                                            "title",
                                            series + code + " " + line + " " + made.skewed(terms))));
                }
            }
        }
        assertThat(f1(shops)).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void paymentsThatArriveLaterAndLessAFee(int seed) {
        Generated made = new Generated(seed);
        List<String> payers = made.names(120, 8);
        List<Map<Integer, String>> banks = List.of(new HashMap<>(), new HashMap<>());
        for (int payment = 0; payment < 1_200; payment++) {
            String payer = made.pick(payers);
            LocalDate day = LocalDate.of(2025, 1, 1).plusDays(made.random.nextInt(200));
            double cents = Math.exp(7 + 7 * made.random.nextDouble());
            banks.get(0)
                    .put(
                            payment,
                            Generated.json(members("memo", payer, "day", day, "amount", Math.round(cents) / 100.0)));
            banks.get(1)
                    .put(
                            payment,
                            Generated.json(members(
                                    "memo",
                                    payer + (made.chance(0.5) ? " transfer" : ""),
                                    "day",
                                    day.plusDays(made.random.nextInt(4)),
                                    "amount",
                                    Math.round(cents * (1 - made.random.nextDouble() / 50)) / 100.0)));
        }
        assertThat(f1(banks)).isGreaterThan(0.95);
    }

    /** Partners have the same key. */
    private static double f1(List<Map<Integer, String>> sides) {
        List<Matching.Pair<Integer, Integer>> links = MATCHING.link(sides.get(0), sides.get(1));
        long truth =
                sides.get(0).keySet().stream().filter(sides.get(1)::containsKey).count();
        return 2.0
                * links.stream()
                        .filter(link -> link.left().equals(link.right()))
                        .count()
                / (links.size() + truth);
    }
}
