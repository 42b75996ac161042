package org.asterixjedi.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.asterixjedi.quality.Generated.members;
import static org.asterixjedi.quality.Generated.words;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asterixjedi.Jedi;
import org.asterixjedi.Matching;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Collections with true duplicates among rows that only look like them. Each has one right result. */
class LookalikesTest {
    private static final String SEEDS = "org.asterixjedi.quality.Seeds#all";
    private static final Matching MATCHING = Jedi.create().matching();

    private static Matching.Result<Integer, Integer> assertRight(Generated made) {
        Matching.Result<Integer, Integer> result = MATCHING.result(made.shuffled());
        assertThat(made.f1(result.groups()))
                .as(() -> "wrong pairs: "
                        + result.pairs().stream()
                                .filter(pair -> !made.same(pair.left(), pair.right()))
                                .limit(3)
                                .map(pair ->
                                        pair.score() + " " + made.rows.get(pair.left()) + made.rows.get(pair.right()))
                                .toList())
                .isEqualTo(1);
        return result;
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void flatOneIsNotFlatTwo(int seed) {
        Generated made = new Generated(seed);
        List<String> streets = made.names(15, 6);
        List<String> towns = made.names(6, 8);
        for (int house = 0; house < 40; house++) {
            String address = (1 + made.random.nextInt(140)) + " " + made.pick(streets) + " Road";
            String town = made.pick(towns);
            String postcode = made.name(2) + house + " " + made.random.nextInt(10) + made.name(2);
            for (String flat : house < 2 ? words("1 2 3") : house < 4 ? words("14A 14B 14C") : List.<String>of()) {
                made.addAlone("address", "Flat " + flat + ", " + address, "town", town, "postcode", postcode);
            }
            for (String way : house < 4 ? List.<String>of() : house < 10 ? words("Road Rd") : words("Road")) {
                made.add(house, members("address", address.replace("Road", way), "town", town, "postcode", postcode));
            }
        }
        assertRight(made);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void theRentOfMarchIsNotTheRentOfApril(int seed) {
        Generated made = new Generated(seed);
        List<String> shops = made.names(20, 8);
        for (int payment = 0; payment < 45; payment++) {
            Map<String, String> row = members(
                    "date",
                    LocalDate.of(2025, 1, 1).plusDays(made.random.nextInt(180)),
                    "payee",
                    made.skewed(shops) + " Ltd",
                    "amount",
                    (500 + made.random.nextInt(14_000)) / 100.0);
            IntStream.range(0, payment < 4 ? 2 : 1).forEach(copy -> made.add(made.rows.size() - copy, row));
        }
        for (int month = 1; month <= 6; month++) {
            made.addAlone("date", LocalDate.of(2025, month, 10), "payee", "Wickham Lettings", "amount", "780.00");
            made.addAlone("date", LocalDate.of(2025, month, 21), "payee", "Bramcombe Gym", "amount", "27.50");
        }
        assertThat(assertRight(made).doubts()).extracting(Matching.Doubt::path).containsExactly("/date");

        // One answer settles what the rows could not.
        int last = made.rows.size() - 1;
        Matching.Answer yes = new Matching.Answer(
                made.rows.get(last).json(), made.rows.get(last - 2).json(), true, "yes");
        assertThat(MATCHING.withAnswers(List.of(yes)).groups(made.shuffled()))
                .anyMatch(group -> group.containsAll(List.of(last - 1, last - 3)));
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void spousesAreTwoPeopleAndNamesMayChangePlaces(int seed) {
        for (boolean hasSpouses : List.of(true, false)) {
            Customers town = new Customers(seed);
            Generated made = town.made;
            for (int number = 0; number < 60; number++) {
                Map<String, String> person = town.person(town.newcomer(0));
                made.add(number, person);
                if (number < 8) {
                    String key = words("last phone email street").get(number % 4);
                    person.put(
                            key,
                            number % 4 == 0
                                    ? made.typo(person.get(key))
                                    : number % 4 == 3 ? person.get(key).replace("Road", "Rd") : "");
                    made.add(number, person);
                } else if (number < 13 && hasSpouses) {
                    String first = made.name(5);
                    person.putAll(
                            members("first", first, "email", first + number + "@example.net", "born", made.birthday()));
                    made.add(100 + number, person);
                } else if (number < 13) {
                    person.putAll(members(
                            "first",
                            person.get("last"),
                            "last",
                            person.get("first"),
                            "email",
                            "",
                            "phone",
                            "",
                            "born",
                            ""));
                    made.add(number, person);
                }
            }
            assertRight(made);
        }
    }

    @Test
    void aSharedCountryIsNoEvidence() {
        Generated made = new Generated(0);
        made.addAlone("name", "Aldo Fenwick", "country", "Ireland");
        made.addAlone("name", "Hana Marlby", "country", "Ireland");
        assertRight(made);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void aGroupOfThousandsHoldsTogetherAndSwallowsNobody(int seed) {
        Generated made = new Generated(seed);
        Map<String, String> regular = stranger(made);
        for (int row = 0; row < 3_000; row++) {
            Map<String, String> slipped = new LinkedHashMap<>(regular);
            for (int slip = made.random.nextInt(2); slip < 2; slip++) {
                slipped.compute(made.pick(List.copyOf(regular.keySet())), (key, same) -> {
                    char[] text = regular.get(key).toCharArray();
                    int at = made.random.nextInt(text.length);
                    text[at] =
                            (Character.isDigit(text[at]) ? "0123456789" : "aeioulnrst").charAt(made.random.nextInt(10));
                    return new String(text);
                });
            }
            made.add(0, slipped);
        }
        IntStream.rangeClosed(1, 100).forEach(other -> made.add(other, stranger(made)));
        List<List<Integer>> groups = MATCHING.groups(made.shuffled());
        assertThat(made.f1(groups)).isGreaterThan(0.99);
        assertThat(groups).allSatisfy(group -> assertThat(group).allMatch(row -> made.same(row, 0)));
    }

    private static Map<String, String> stranger(Generated made) {
        return members(
                "name", made.word(2) + " " + made.word(3),
                "street", (1 + made.random.nextInt(98)) + " " + made.word(3) + " Road",
                "phone", "05" + (10_000_000 + made.random.nextInt(90_000_000)),
                "born", made.birthday());
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void aSmallNumberCountsByItsField(int seed) {
        Generated made = new Generated(seed);
        for (int form = 0; form < 500; form++) {
            Map<String, String> answers = IntStream.rangeClosed(1, 40)
                    .boxed()
                    .collect(Collectors.toMap(
                            question -> "q" + question, question -> String.valueOf(1 + made.random.nextInt(5))));
            made.add(form, answers);
            if (form < 25) {
                answers.compute(
                        "q" + (1 + made.random.nextInt(40)),
                        (key, answer) -> String.valueOf(Integer.parseInt(answer) % 5 + 1));
                made.add(form, answers);
            }
        }
        assertRight(made);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void everyScriptHasTheSameDigits(int seed) {
        Generated made = new Generated(seed);
        for (int person = 0; person < 200; person++) {
            Map<String, String> row = members("name", made.name(6), "phone", made.phone(), "born", made.birthday());
            made.add(person, row);
            char zero = "٠۰०๐".charAt(person % 4);
            row.replaceAll((key, text) -> text.chars()
                    .mapToObj(digit -> Character.toString(Character.isDigit(digit) ? digit - '0' + zero : digit))
                    .collect(Collectors.joining()));
            made.add(person, row);
        }
        assertRight(made);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void namesakesAreToldApartByWhereTheyLie(int seed) {
        Generated made = new Generated(seed);
        List<String> names = made.names(150, 8);
        for (int town = 0; town < 300; town++) {
            double north = -50 + 110 * made.random.nextDouble();
            double east = -120 + 260 * made.random.nextDouble();
            for (int source = made.random.nextInt(3); source < 3; source++) {
                List<Double> place =
                        List.of(north + made.random.nextGaussian() / 100, east + made.random.nextGaussian() / 100);
                made.rows.add(
                        new Generated.Row(town, "{\"name\":\"" + names.get(town / 2) + "\",\"at\":" + place + "}"));
            }
        }
        assertThat(made.f1(MATCHING.groups(made.shuffled()))).isGreaterThan(0.87);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void aRowWithGapsJoinsNoTwoPeople(int seed) {
        Generated made = Customers.export(seed, 600, 0.2);
        Map<String, String> row =
                members("last", "Ashdown", "street", "9 Weir Road", "town", "Holbeck", "phone", "617-200-1111");
        made.add(-1, row);
        row.putAll(members("first", "Quentin", "born", "1950-02-03"));
        made.add(-1, row);
        row.putAll(members("first", "Rupert", "born", "1975-11-19"));
        made.add(-2, row);
        assertThat(MATCHING.groups(made.shuffled()))
                .anyMatch(group -> group.contains(600))
                .noneMatch(group -> group.containsAll(List.of(601, 602)));
    }
}
