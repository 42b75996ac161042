package org.asterixjedi.quality;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A made-up collection whose duplicates are known, and the parts to make one of. */
final class Generated {
    private static final List<String> SYLLABLES = words("ba do fe gi ha jo ka lu mi no pa ri so tu ve za");

    /** A document as JSON, and the thing that it is about. */
    record Row(int thing, String json) {}

    final Random random;
    final List<Row> rows = new ArrayList<>();

    Generated(long seed) {
        random = new Random(31 * seed + 7);
    }

    static List<String> words(String text) {
        return List.of(text.split(" "));
    }

    /** Takes keys and values in turn. */
    static Map<String, String> members(Object... pairs) {
        Map<String, String> members = new LinkedHashMap<>();
        for (int at = 0; at < pairs.length; at += 2) {
            members.put(pairs[at].toString(), pairs[at + 1].toString());
        }
        return members;
    }

    /** An empty value is left out. */
    static String json(Map<String, String> members) {
        return members.entrySet().stream()
                .filter(member -> !member.getValue().isEmpty())
                .map(member -> "\"" + member.getKey() + "\":\"" + member.getValue() + "\"")
                .collect(Collectors.joining(",", "{", "}"));
    }

    void add(int thing, Map<String, String> members) {
        rows.add(new Row(thing, json(members)));
    }

    /** Adds a row that is like no other. */
    void addAlone(Object... pairs) {
        add(-1 - rows.size(), members(pairs));
    }

    /** The documents by their positions in {@link #rows}, in an order of chance. */
    Map<Integer, String> shuffled() {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, rows.size()).boxed().toList());
        Collections.shuffle(order, random);
        Map<Integer, String> documents = new LinkedHashMap<>();
        order.forEach(row -> documents.put(row, rows.get(row).json()));
        return documents;
    }

    boolean same(int one, int other) {
        return rows.get(one).thing() == rows.get(other).thing();
    }

    /** Every two rows of a group count as a pair. With no pair to find and none found, it is 1. */
    double f1(List<List<Integer>> groups) {
        double truth = pairs(IntStream.range(0, rows.size()).boxed().toList());
        double found = groups.stream()
                .mapToDouble(group -> group.size() * (group.size() - 1.0) / 2)
                .sum();
        return truth + found == 0
                ? 1
                : 2 * groups.stream().mapToDouble(this::pairs).sum() / (truth + found);
    }

    private double pairs(List<Integer> some) {
        Map<Integer, Integer> seen = new HashMap<>();
        return some.stream()
                .mapToDouble(row -> seen.merge(rows.get(row).thing(), 1, Integer::sum) - 1)
                .sum();
    }

    boolean chance(double share) {
        return random.nextDouble() < share;
    }

    <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    /** The first values are the commonest. */
    <T> T skewed(List<T> values) {
        return values.get((int) (values.size() * Math.pow(random.nextDouble(), 2)));
    }

    String word(int syllables) {
        return IntStream.range(0, syllables).mapToObj(at -> pick(SYLLABLES)).collect(Collectors.joining());
    }

    /** Random letters, so that two names are seldom a typo apart. */
    String name(int length) {
        StringBuilder name = new StringBuilder();
        for (int at = 0; at < length; at++) {
            String letters = at % 2 == 0 ? "bcdfghjklmnprstvwz" : "aeiouy";
            name.append(letters.charAt(random.nextInt(letters.length())));
        }
        return name.toString();
    }

    List<String> names(int count, int length) {
        return IntStream.range(0, count).mapToObj(at -> name(length)).toList();
    }

    String phone() {
        return (201 + 17 * random.nextInt(28)) + "-" + (200 + random.nextInt(800)) + "-"
                + (1_000 + random.nextInt(9_000));
    }

    String birthday() {
        return LocalDate.of(1945, 1, 1).plusDays(random.nextInt(21_000)).toString();
    }

    String moment(int row) {
        return LocalDateTime.of(2024, 1, 1, 0, 0)
                .plusSeconds(4_000L * row + 1 + random.nextInt(3_000))
                .toString();
    }

    /** Drops a letter or swaps two. */
    String typo(String text) {
        int at = 1 + random.nextInt(text.length() - 2);
        return text.substring(0, at)
                + text.charAt(at + 1)
                + (chance(0.5) ? text.charAt(at) : "")
                + text.substring(at + 2);
    }
}
