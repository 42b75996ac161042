package org.asterixjedi.internal.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.asterixjedi.internal.match.run.MatchSpec.Task.MANY_TO_ONE;
import static org.asterixjedi.internal.match.run.MatchSpec.Task.ONE_TO_ONE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.RowMaker;
import org.asterixjedi.internal.match.model.Score;
import org.asterixjedi.internal.match.value.Spelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatcherTest {
    private static final List<String> FIRST_NAMES =
            words("Anton Bianca Clara Dora Emil Farid Greta Hugo Jonas Kira Nico Olga Rosa Sven Tara Umar Vera Zoe");
    private static final List<String> STEMS = words("Ash Brook Cald Dun Elm Fair Gold Hart Iver King");
    private static final List<String> ENDINGS = words("by ford field ley more ton well wood");
    private static final List<String> STREETS =
            words("Alder Birch Cedar Dock Forge Garden Ivy Market Park Quarry River Tower");
    private static final List<String> TOWNS =
            words("Eastwick Larkhill Midvale Northam Oakmere Pinegate Redmoor Southby");

    private final Random random = new Random(1);

    @Test
    void filesWithNobodyInCommonHaveNoLink() throws IOException {
        assertThat(Run.toLink(ONE_TO_ONE, people(40), people(40)).go().pairs).isEmpty();
        assertThat(Run.toLink(ONE_TO_ONE, people(400), people(400)).go().pairs).isEmpty();
        assertThat(Run.toGroup(people(400)).go().groups).isEmpty();
    }

    @Test
    void placeholdersAreNoEvidence() throws IOException {
        List<String> both = people(30);
        String empty = "\"phone\":\"000-000-0000\",\"street\":\"N/A\",\"email\":\"unknown\"}";
        Run run = Run.toLink(
                        ONE_TO_ONE,
                        with(both, "{\"first\":\"Quentin\"," + empty),
                        with(both, "{\"first\":\"Priya\"," + empty))
                .go();
        assertThat(run.pairs.keySet())
                .isEqualTo(IntStream.rangeClosed(2, 31)
                        .mapToObj(row -> List.of(row, row))
                        .collect(Collectors.toSet()));
    }

    @Test
    void aRowWithTwoEquallyGoodPartnersGetsNeither() throws IOException {
        List<String> left = rows("street", "12 Mill Lane", "48 Kiln Road");
        List<String> right =
                rows("street|city", "12 Mill Lane|Northam", "12 Mill Lane|Southby", "48 Kiln Road|Midvale");
        assertThat(Run.toLink(ONE_TO_ONE, left, right).go().pairs).containsOnlyKeys(List.of(List.of(2, 3)));
    }

    @Test
    void aPhoneNumberIsOneInAnySpelling() throws IOException {
        List<String> rows = rows(
                "phone",
                "(415) 555 0142",
                "+14155550142",
                "4155550142",
                "415-555-0142",
                "(415) 555-0142",
                "(415) 555 0977",
                "(212) 301 8830");
        assertThat(Run.toGroup(rows).go().groups).containsExactly(List.of(1, 2, 3, 4, 5));
    }

    @Test
    void aDateIsOneInAnySpelling() throws IOException {
        List<String> rows = rows(
                "name|dob",
                "Ada Ashford|1984-03-07",
                "Ada Ashford|3/7/1984",
                "Ada Ashford|7 Mar 1984",
                "Ada Ashford|1984-07-03",
                "Hugo Dunley|1991-11-23",
                "Vera Elmby|1975-05-19");
        Run run = Run.toGroup(rows).cut(0.001).go();
        assertThat(Math.min(run.probability(1, 2), run.probability(1, 3)))
                .isGreaterThan(Math.max(0.5, run.probability(1, 4)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1984-03-07|19840307",
                "march 7th, 1984|19840307",
                "7.3.1984|19840307",
                "25/3/84|19840325",
                "17-may-90|19900517",
                "1984-03-07t00:00:00z|19840307",
                "+49 (0)30 1234567|49301234567",
                "030 1234567|301234567",
                "-120.50|-120.5",
                "$1,200.00|1200",
                "007|7",
                "0|0",
                "0.50|0.5",
                "1.2.10|1.2.10",
                "c++ and c#|cplus and csharp",
                "[unknown]|''",
                "n/a|''",
                "000-000-0000|''",
                "99999|''",
                "2026-03-01 9:05 pm|20260301t210500",
                "2026-03-01t21:05:00.250+01:00|20260301t210500.25+01:00",
                "(51.450, 5.4667)|51.45,5.4667",
                "٠٥٥-١٢٣٤٥٦٧|551234567",
                "१९८४-०३-०७|19840307",
                "nancy|nancy"
            })
    void aValueHasOneSpelling(String written, String spelling) {
        assertThat(Spelling.of(written).text()).isEqualTo(spelling);
    }

    @Test
    void aSharedNameSaysMoreThanASharedBoilerplate() throws IOException {
        String boilerplate =
                "Made from responsibly sourced materials and finished by hand in our workshop, this piece ships flat with all"
                        + " fittings, carries a five year guarantee, and may be returned within thirty days for a full refund.";
        List<String> rows = rows(
                "name|description",
                "Oak stool|" + boilerplate,
                "Walnut shelf|" + boilerplate,
                "Oak stool|Three legs, oiled, seat height 45 cm, stackable and light enough to carry about the kitchen.",
                "Brass hook|Solid cast hook for coats",
                "Linen apron|Washed, with two pockets");
        Run run = Run.toGroup(rows).cut(0.0001).go();
        assertThat(run.probability(1, 3)).isGreaterThan(run.probability(1, 2));
    }

    @Test
    void signsCount() throws IOException {
        assertThat(Run.toGroup(rows("job|amount", "C++ developer|120.50", "C# developer|-120.50", "Nurse|80.00"))
                        .go()
                        .groups)
                .isEmpty();
        assertThat(Run.toGroup(rows("job|amount", "C++ developer|120.50", "c++ Developer|120.5", "Nurse|80.00"))
                        .go()
                        .groups)
                .containsExactly(List.of(1, 2));
    }

    @Test
    void somebodyWhoMovedIsFound() throws IOException {
        List<String> rows = with(
                people(300),
                rows(
                                "first|last|street|city|dob|phone",
                                "Kira|Hartley|80 Quarry Road|Larkhill|1983-01-22|415-793-6977",
                                "Kira|Hartley|7 Weir Close|Larkhill|1983-01-22|617-200-1111")
                        .toArray(String[]::new));
        addTypos(rows, 20);
        assertThat(Run.toGroup(rows).go().groups).contains(List.of(1, 2));
    }

    @Test
    void aFewNoesToTwinsMakeTheOthersLessLikely() throws IOException {
        List<String> rows = people(300);
        addTypos(rows, 30);
        for (int twin = 100; twin < 110; twin++) {
            rows.add(rows.get(twin).replaceFirst("\"first\":\"\\w+", "\"first\":\"Wilma"));
        }
        Run answered = Run.toGroup(rows);
        IntStream.range(0, 5).forEach(twin -> answered.answer(101 + twin, 331 + twin, false));
        Run before = Run.toGroup(rows).go();
        answered.go();
        for (int twin = 5; twin < 10; twin++) {
            assertThat(answered.probability(101 + twin, 331 + twin))
                    .isLessThan(before.probability(101 + twin, 331 + twin));
        }
        IntStream.range(0, 30).forEach(row -> assertThat(answered.groups).contains(List.of(11 + row, 301 + row)));
    }

    @Test
    void itLearnsWhichFieldsTellAndWhichCorrespond() throws IOException {
        List<String> left = people(200);
        List<String> right = left.subList(0, 150).stream()
                .map(row -> row.replace("\"first\":", "\"who\":{\"name\":")
                        .replace("\",\"last\":\"", " ")
                        .replace(",\"street", "},\"street")
                        .replace("dob", "born"))
                .toList();
        Run run = Run.toLink(ONE_TO_ONE, left, right).go();
        assertThat(run.pairs)
                .hasSize(150)
                .allSatisfy((pair, probability) -> assertThat(pair.get(0)).isEqualTo(pair.get(1)));
        assertThat(run.trusted.stream().map(trust -> trust.field().name())).containsSubsequence("/born", "/city");
        assertThat(run.evidence.get(List.of(1, 1)))
                .anyMatch(field -> field.name().equals("/who/name") && field.right() && field.weight() > 0);
    }

    @Test
    void aModelScoresAPairAloneAndDoesNotGrowWithTheRows() throws IOException {
        List<String> rows = people(300);
        addTypos(rows, 30);
        Run run = Run.toGroup(rows).go();
        RowMaker maker = new RowMaker((path, name) -> {});
        assertThat(run.pairs).hasSize(30).allSatisfy((pair, probability) -> {
            Row one = maker.read(Run.tree(rows.get(pair.get(0) - 1)), new long[0]);
            Row other = maker.read(Run.tree(rows.get(pair.get(1) - 1)), new long[0]);
            assertThat(Score.probability(run.model.score(one, other).odds())).isCloseTo(probability, within(1e-6));
        });

        // Each row shares 150 words with the next, so that there are more than any vocabulary keeps.
        List<Integer> sizes = new ArrayList<>();
        for (int count : List.of(700, 1_400)) {
            List<String> texts = IntStream.range(0, count)
                    .mapToObj(row -> IntStream.range(150 * row, 150 * row + 300)
                            .mapToObj(word -> " " + (1_000 + word))
                            .collect(Collectors.joining("", "\"", "\"")))
                    .toList();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(Run.toGroup(texts).go().model);
            }
            sizes.add(bytes.size());
        }
        assertThat(sizes.get(1)).isEqualTo(sizes.get(0));
    }

    @Test
    void everyAnswerIsObeyed() throws IOException {
        List<String> rows = people(50);
        addTypos(rows, 5);
        rows.addAll(List.of(rows.get(30), rows.get(31), "{}", "{}"));
        Run run = Run.toGroup(rows)
                .answer(1, 2, true)
                .answer(2, 3, true)
                .answer(51, 11, false)
                .answer(32, 57, false)
                .answer("1", "2", true)
                .go();
        assertThat(run.groups)
                .containsExactlyInAnyOrder(
                        List.of(1, 2, 3),
                        List.of(12, 52),
                        List.of(13, 53),
                        List.of(14, 54),
                        List.of(15, 55),
                        List.of(31, 56));
        assertThat(run.answersUnused).isOne();

        List<String> few = rows.subList(0, 4);
        assertThat(Run.toLink(ONE_TO_ONE, few, few)
                        .answer(1, 2, true)
                        .answer(3, 3, false)
                        .go()
                        .pairs)
                .containsOnlyKeys(List.of(List.of(1, 2), List.of(4, 4)));
    }

    @Test
    void answersThatCannotAllBeObeyedAreNamed() {
        List<String> rows = people(5);
        assertThatThrownBy(Run.toGroup(rows)
                        .answer(1, 2, true)
                        .answer(4, 5, true)
                        .answer(3, 2, true)
                        .answer(1, 3, false)::go)
                .hasMessage("these answers contradict each other: line 1, line 3, line 4");
        assertThatThrownBy(Run.toLink(ONE_TO_ONE, rows, rows).answer(1, 2, true).answer(3, 2, true)::go)
                .hasMessageContaining("line 1, line 2; they give one row two partners");
    }

    @Test
    void aRowWithoutTheAgreedMemberBridgesNoGroups() throws IOException {
        List<String> rows = with(
                people(20),
                rows(
                                "name|event",
                                "Ada Ashford ada@example.org|E1",
                                "Ashford, Ada ada@example.org|E1",
                                "Ada Ashford ada@example.org|E2",
                                "Ada Ashford ada@example.org|")
                        .toArray(String[]::new));
        Run run = Run.toGroup(rows)
                .agreeing(row -> row.contains("E1") ? 1 : row.contains("E2") ? 2 : 0)
                .go();
        assertThat(run.groups)
                .anyMatch(group -> group.containsAll(List.of(1, 2)))
                .noneMatch(group -> group.containsAll(List.of(1, 3)));
    }

    @Test
    void aRightRowMayServeMany() throws IOException {
        List<String> payees = rows(
                "payee",
                "Tindall Bakery",
                "TINDALL BAKERY",
                "Tindall Bakery Ltd",
                "Okonkwo Logistics",
                "Okonkwo Logistics",
                "Halvorsen Marine",
                "Zephyr Taxis");
        List<String> suppliers = rows(
                "supplier",
                "Halvorsen Marine Supply",
                "Tindall Bakery",
                "Quill and Ember Books",
                "Okonkwo Logistics",
                "Brightwater Dental");
        assertThat(Run.toLink(MANY_TO_ONE, payees, suppliers).go().pairs)
                .containsOnlyKeys(List.of(
                        List.of(1, 2), List.of(2, 2), List.of(3, 2), List.of(4, 4), List.of(5, 4), List.of(6, 1)));
    }

    @Test
    void aRightRowWithAGoodPartnerSeldomServesStrangersToo() throws IOException {
        List<String> known = people(300);
        List<String> left = new ArrayList<>(known);
        addTypos(left, 100);
        int withPartner = left.size();
        left.addAll(people(300));
        assertThat(Run.toLink(MANY_TO_ONE, left, known).go().pairs.keySet())
                .containsAll(IntStream.rangeClosed(1, withPartner)
                        .mapToObj(row -> List.of(row, row <= 300 ? row : row - 290))
                        .toList())
                .hasSizeLessThan(withPartner + 10);
    }

    @Test
    void theObviousCasesGetTheObviousResult() throws IOException {
        assertThat(Run.toGroup(List.of()).go().groups).isEmpty();
        assertThat(Run.toGroup(people(1)).go().groups).isEmpty();
        assertThat(Run.toLink(ONE_TO_ONE, people(3), List.of()).go().pairs).isEmpty();
        assertThat(Run.toGroup(Collections.nCopies(500, "{\"a\":1}")).go().groups)
                .singleElement()
                .matches(group -> group.size() == 500);
        assertThat(Run.toLink(ONE_TO_ONE, Collections.nCopies(3, "{\"a\":1}"), Collections.nCopies(2, "{\"a\":1}"))
                        .go()
                        .pairs)
                .containsOnlyKeys(List.of(List.of(1, 1), List.of(2, 2)));
    }

    @Test
    void aLargeGroupStaysWhole() throws IOException {
        List<String> rows = people(500);
        IntStream.range(1, 301).forEach(spaces -> rows.add(rows.get(0).replace("\"}", " ".repeat(spaces) + "\"}")));
        assertThat(Run.toGroup(rows).go().groups).hasSizeLessThan(3).anyMatch(group -> group.size() == 301);

        // Here each row is compared with one in fifty of its group, and those by chance.
        IntStream.range(301, 2_001).forEach(spaces -> rows.add(rows.get(0).replace("\"}", " ".repeat(spaces) + "\"}")));
        assertThat(Run.toGroup(rows).go().groups).anyMatch(group -> group.size() == 2_001);
    }

    @Test
    void theResultIsTheSameOnAnyNumberOfPartitionsAndInAnyMemory() throws IOException {
        List<String> rows = people(900);
        addTypos(rows, 200);
        rows.addAll(List.copyOf(rows.subList(880, 920)));
        List<Supplier<Run>> runs = List.of(
                () -> Run.toGroup(rows).answer(1, 2, true).answer(11, 901, false),
                () -> Run.toGroup(rows).asking(10),
                () -> Run.toLink(ONE_TO_ONE, rows.subList(0, 890), rows.subList(600, 1_140)),
                () -> Run.toLink(MANY_TO_ONE, rows.subList(600, 1_140), rows.subList(0, 890)));
        for (Supplier<Run> run : runs) {
            Run alone = run.get().go();
            Run spread = run.get().on(5, 1 << 16).go();
            assertThat(alone.pairs.size() + alone.questions.size()).isGreaterThanOrEqualTo(10);
            assertThat(List.of(spread.pairs, spread.groups, spread.questions, spread.trustedWeights(), spread.evidence))
                    .isEqualTo(List.of(
                            alone.pairs, alone.groups, alone.questions, alone.trustedWeights(), alone.evidence));
        }
    }

    /** Appends the rows from the eleventh on, each with a letter missing from a name. */
    private static void addTypos(List<String> rows, int count) {
        for (int row = 10; row < 10 + count; row++) {
            String key = List.of("first", "last", "city").get(row % 3);
            rows.add(rows.get(row).replaceFirst("(\"" + key + "\":\"\\w\\w)\\w", "$1"));
        }
    }

    private List<String> people(int count) {
        return rows(
                "first|last|street|city|dob|phone",
                Stream.generate(() -> String.join(
                                "|",
                                pick(FIRST_NAMES),
                                pick(STEMS) + pick(ENDINGS),
                                (1 + random.nextInt(90)) + " " + pick(STREETS) + " " + pick(words("Road Lane Street")),
                                pick(TOWNS),
                                LocalDate.of(1950, 1, 1)
                                        .plusDays(random.nextInt(20_000))
                                        .toString(),
                                pick(words("212 415 617")) + "-" + (200 + random.nextInt(800)) + "-"
                                        + (1_000 + random.nextInt(9_000))))
                        .limit(count)
                        .toArray(String[]::new));
    }

    private String pick(List<String> from) {
        return from.get(random.nextInt(from.size()));
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }

    private static List<String> with(List<String> rows, String... first) {
        return new ArrayList<>(Stream.concat(Stream.of(first), rows.stream()).toList());
    }

    private static List<String> rows(String header, String... lines) {
        String[] keys = header.split("\\|", -1);
        return new ArrayList<>(Stream.of(lines)
                .map(line -> line.split("\\|", -1))
                .map(cells -> IntStream.range(0, keys.length)
                        .mapToObj(at -> "\"" + keys[at] + "\":\"" + cells[at] + "\"")
                        .collect(Collectors.joining(",", "{", "}")))
                .toList());
    }
}
