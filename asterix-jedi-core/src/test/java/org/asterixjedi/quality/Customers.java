package org.asterixjedi.quality;

import static org.asterixjedi.quality.Generated.members;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** People who move, change their e-mail address and mistype their names. Households share an address and a phone. */
final class Customers {
    final Generated made;
    private final List<String> firsts;
    private final List<String> lasts;
    private final List<String> streets;
    private final List<String> towns;
    private final List<Map<String, String>> people = new ArrayList<>();

    Customers(long seed) {
        made = new Generated(seed);
        firsts = made.names(90, 6);
        lasts = made.names(450, 8);
        streets = made.names(150, 7);
        towns = made.names(28, 8);
    }

    /** An export with an id and a timestamp, in which this share of the rows are of people who have come back. */
    static Generated export(long seed, int rows, double returning) {
        Customers customers = new Customers(seed);
        for (int row = 0; row < rows; row++) {
            int person = row > 50 && customers.made.chance(returning) ? customers.returner() : customers.newcomer(0.15);
            Map<String, String> entry = customers.entry(person);
            entry.putAll(members("id", "C" + (100_001 + row), "created", customers.made.moment(row)));
            customers.made.add(person, entry);
        }
        return customers.made;
    }

    int newcomer(double housemates) {
        Map<String, String> person =
                members("first", made.skewed(firsts), "last", made.skewed(lasts), "born", made.birthday());
        person.putAll(home());
        if (!people.isEmpty() && made.chance(housemates)) {
            Map<String, String> housemate = made.pick(people);
            List.of("last", "street", "town", "zip", "phone").forEach(key -> person.put(key, housemate.get(key)));
            person.put(
                    "first",
                    made.pick(firsts.stream()
                            .filter(name -> !name.equals(housemate.get("first")))
                            .toList()));
        }
        person.put("email", email(person));
        people.add(person);
        return people.size() - 1;
    }

    int returner() {
        int number = made.random.nextInt(people.size());
        Map<String, String> person = people.get(number);
        if (made.chance(0.15)) {
            person.putAll(home());
        }
        if (made.chance(0.2)) {
            person.put("email", email(person));
        }
        return number;
    }

    Map<String, String> person(int number) {
        return new LinkedHashMap<>(people.get(number));
    }

    /** As somebody has typed it in, with slips and gaps. */
    Map<String, String> entry(int number) {
        Map<String, String> entry = person(number);
        List.of("first", "last")
                .forEach(key -> entry.compute(key, (same, name) -> made.chance(0.06) ? made.typo(name) : name));
        entry.compute("street", (key, street) -> made.chance(0.4) ? street.replace("Road", "Rd") : street);
        entry.compute("phone", (key, phone) -> made.chance(0.15) ? "" : made.chance(0.5) ? "+1 " + phone : phone);
        entry.compute("email", (key, email) -> made.chance(0.2) ? "" : email);
        entry.compute("born", (key, born) -> made.chance(0.5) ? "" : born);
        return entry;
    }

    private Map<String, String> home() {
        String town = made.skewed(towns);
        return members(
                "street",
                (1 + made.random.nextInt(2_500)) + " " + made.pick(streets) + " Road",
                "town",
                town,
                "zip",
                10_000 + 2_311 * towns.indexOf(town) + made.random.nextInt(16),
                "phone",
                made.phone());
    }

    private String email(Map<String, String> person) {
        return (made.chance(0.5)
                        ? person.get("first") + "."
                        : person.get("first").charAt(0)) + person.get("last") + made.random.nextInt(999) + "@"
                + made.pick(List.of("post", "mail")) + ".example";
    }
}
