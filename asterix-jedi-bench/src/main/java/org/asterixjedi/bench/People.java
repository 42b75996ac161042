package org.asterixjedi.bench;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Generated people. Their names repeat, they live in a few towns, and one in twenty lives with a relative. A duplicate
 * has one to three changes: a typo, an initial, an empty field, another spelling of a date or a phone number, or a move.
 */
final class People {
    /** The JSON of each row, and the true groups as {@code dedup --groups} prints them. */
    record Labelled(List<String> rows, Set<String> groups) {}

    private static final List<String> KEYS = List.of("first", "last", "street", "town", "born", "phone");
    private static final List<String> SYLLABLES = List.of(
            "al", "ber", "cor", "da", "el", "fin", "gar", "ha", "is", "jo", "kel", "lin", "mar", "no", "or", "pe", "ro",
            "sa", "tan", "ul", "ver", "wil", "ya", "zo");
    private static final List<String> ROADS = List.of("Road", "Street", "Lane", "Avenue");
    private static final int FIRST = 0;
    private static final int STREET = 2;
    private static final int BORN = 4;
    private static final int PHONE = 5;

    private final Random random;

    private People(long seed) {
        random = new Random(seed);
    }

    /** One file, in which so many of the rows repeat another. */
    static Labelled toGroup(int rows, int duplicates) {
        People people = new People(rows);
        List<String[]> all = people.distinct(rows - duplicates);
        List<Integer> places =
                new ArrayList<>(IntStream.rangeClosed(1, rows).boxed().toList());
        Collections.shuffle(places, people.random);
        Set<String> truth = new HashSet<>();
        for (int i = 0; i < duplicates; i++) {
            int one = places.get(i);
            int other = places.get(all.size());
            truth.add("{\"rows\":[" + Math.min(one, other) + "," + Math.max(one, other) + "]}");
            all.add(people.changed(all.get(i)));
        }
        String[] lines = new String[rows];
        for (int i = 0; i < rows; i++) {
            lines[places.get(i) - 1] = json(all.get(i));
        }
        return new Labelled(List.of(lines), truth);
    }

    private List<String[]> distinct(int count) {
        List<String[]> people = new ArrayList<>();
        while (people.size() < count) {
            String[] person = {name(300), name(10_000) + "son", street(), name(24) + "ton", birthday(), phone()};
            if (!people.isEmpty() && random.nextInt(20) == 0) {
                String[] relative = people.get(people.size() - 1);
                System.arraycopy(relative, FIRST + 1, person, FIRST + 1, BORN - 1);
            }
            people.add(person);
        }
        return people;
    }

    private String[] changed(String[] original) {
        String[] person = original.clone();
        List<Integer> fields = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
        Collections.shuffle(fields, random);
        for (int field : fields.subList(0, 1 + random.nextInt(3))) {
            String value = person[field];
            int change = random.nextInt(3);
            if (change == 0) {
                int at = 1 + random.nextInt(value.length() - 2);
                person[field] = value.substring(0, at)
                        + value.charAt(at + 1)
                        + (field < BORN ? "" : value.charAt(at))
                        + value.substring(at + 2);
            } else if (change == 1 || field == 1 || field == 3) {
                person[field] =
                        field == FIRST ? value.charAt(0) + "." : field == 1 ? value.toUpperCase(Locale.ROOT) : "";
            } else if (field == STREET) {
                person[field] = street();
            } else if (field == PHONE) {
                person[field] = random.nextBoolean() ? phone() : "+1" + value.replace("-", "");
            } else {
                person[field] = field == BORN
                        ? value.substring(5).replace('-', '/') + "/" + value.substring(0, 4)
                        : value.substring(0, 3);
            }
        }
        return person;
    }

    /** One of so many, of which the first are the commonest. */
    private String name(int kinds) {
        StringBuilder name = new StringBuilder();
        int number = SYLLABLES.size() + (int) (kinds * Math.pow(random.nextDouble(), 2));
        for (; number > 0; number /= SYLLABLES.size()) {
            name.append(SYLLABLES.get((7 * number + kinds) % SYLLABLES.size()));
        }
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    private String street() {
        return (1 + random.nextInt(120)) + " " + name(500) + "ey " + ROADS.get(random.nextInt(ROADS.size()));
    }

    private String birthday() {
        return LocalDate.of(1940, 1, 1).plusDays(random.nextInt(24_000)).toString();
    }

    private String phone() {
        return (212 + 101 * random.nextInt(7)) + "-" + (200 + random.nextInt(800)) + "-"
                + (1_000 + random.nextInt(9_000));
    }

    private static String json(String[] person) {
        return IntStream.range(0, KEYS.size())
                .filter(field -> !person[field].isEmpty())
                .mapToObj(field -> "\"" + KEYS.get(field) + "\":\"" + person[field] + "\"")
                .collect(Collectors.joining(",", "{", "}"));
    }
}
