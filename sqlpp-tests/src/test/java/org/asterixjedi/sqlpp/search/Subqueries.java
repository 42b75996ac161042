package org.asterixjedi.sqlpp.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonTree;

/** Generates nested subqueries that give ids, each with its meaning in plain Java. */
final class Subqueries {
    private static final Jedi JEDI = Jedi.create();

    /** SQL++ text, and its value when each alias around it stands for the row with some id. */
    record Text<T>(String sql, Function<Map<String, Integer>, T> value) {}

    private final Random random;
    private final List<JsonTree> documents;
    private final List<String> datasets;
    private final Shapes shapes;
    private int aliases;

    /**
     * Each dataset holds the same documents, none of them NULL, with their positions as ids, {@code k = id % 3} and
     * {@link Shapes#itemsOf items}.
     */
    Subqueries(Random random, List<JsonTree> documents, List<String> datasets) {
        this.random = random;
        this.documents = documents;
        this.datasets = datasets;
        this.shapes = new Shapes(random, this);
    }

    /** A subquery that may use these aliases. Its ids come in no order. */
    Text<List<Integer>> ids(List<String> outer, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(12)) {
            case 0, 1, 2, 3 -> rows(outer, depth);
            case 4 -> filtered(ids(outer, depth - 1), pick(outer));
            case 5 -> joined(ids(outer, depth - 1));
            case 6 -> pairs(outer);
            case 7 -> distinct(ids(outer, depth - 1));
            case 8 -> union(ids(outer, depth - 1), ids(outer, depth - 1));
            default -> shaped(Shapes.Shape.values()[random.nextInt(Shapes.Shape.values().length)], outer, depth);
        };
    }

    Text<List<Integer>> shaped(Shapes.Shape shape, List<String> outer, int depth) {
        return shapes.of(shape, outer, depth);
    }

    private Text<List<Integer>> rows(List<String> outer, int depth) {
        String row = "r" + aliases++;
        List<Text<Boolean>> conditions = new ArrayList<>();
        for (int i = random.nextInt(3); i > 0; i--) {
            conditions.add(condition(row, outer, depth));
        }
        String where = conditions.stream().map(Text::sql).collect(Collectors.joining(" AND "));
        String sql = "SELECT VALUE %1$s.id FROM %2$s %1$s %3$s"
                .formatted(row, pick(datasets), where.isEmpty() ? "" : "WHERE " + where);
        Function<Map<String, Integer>, Stream<Integer>> matches = around -> all().filter(id ->
                conditions.stream().allMatch(condition -> condition.value().apply(with(around, row, id))));
        if (random.nextBoolean()) {
            return new Text<>("(" + sql + ")", around -> matches.apply(around).toList());
        }
        String query = pick(outer);
        int count = 1 + random.nextInt(3);
        int offset = random.nextInt(4) / 3;
        return new Text<>(
                "(%s ORDER BY jedi(%s.doc, %3$s.doc), %3$s.id LIMIT %4$d OFFSET %5$d)"
                        .formatted(sql, query, row, count, offset),
                around -> matches.apply(around)
                        .sorted(Comparator.comparingInt(id -> distance(around.get(query), id)))
                        .skip(offset)
                        .limit(count)
                        .toList());
    }

    Text<Boolean> condition(String row, List<String> outer, int depth) {
        String other = pick(outer);
        int choice = random.nextInt(depth == 0 ? 4 : 8);
        if (choice < 4) {
            return switch (choice) {
                case 0 ->
                    new Text<>(
                            row + ".id != " + other + ".id",
                            around -> !around.get(row).equals(around.get(other)));
                case 1 ->
                    new Text<>(row + ".k = " + other + ".k", around -> around.get(row) % 3 == around.get(other) % 3);
                default -> near(row, other);
            };
        }
        Text<List<Integer>> inner = ids(random.nextBoolean() ? List.of(row) : List.of(row, other), depth - 1);
        return switch (choice) {
            case 4 ->
                new Text<>(
                        "EXISTS " + inner.sql(),
                        around -> !inner.value().apply(around).isEmpty());
            case 5 ->
                new Text<>(
                        "NOT EXISTS " + inner.sql(),
                        around -> inner.value().apply(around).isEmpty());
            case 6 ->
                new Text<>(
                        other + ".id IN " + inner.sql(),
                        around -> inner.value().apply(around).contains(around.get(other)));
            default ->
                new Text<>(
                        "array_count(" + inner.sql() + ") >= 2",
                        around -> inner.value().apply(around).size() >= 2);
        };
    }

    Text<Boolean> near(String row, String other) {
        int tau = random.nextInt(4);
        return new Text<>(
                "jedi_within(%s.doc, %s.doc, %d)".formatted(row, other, tau),
                around -> around.get(row) != Shapes.NONE
                        && around.get(other) != Shapes.NONE
                        && distance(around.get(row), around.get(other)) <= tau);
    }

    private Text<List<Integer>> filtered(Text<List<Integer>> inner, String other) {
        boolean correlated = random.nextBoolean();
        return new Text<>(
                "(SELECT VALUE %1$s FROM %2$s %1$s WHERE %1$s > %3$s)"
                        .formatted("v" + aliases++, inner.sql(), correlated ? other + ".id" : "5"),
                around -> inner.value().apply(around).stream()
                        .filter(id -> id > (correlated ? around.get(other) : 5))
                        .toList());
    }

    /** The next row of each, or -1 after the last row if the join is outer. */
    private Text<List<Integer>> joined(Text<List<Integer>> inner) {
        boolean outer = random.nextBoolean();
        return new Text<>(
                "(SELECT VALUE if_missing(%2$s.id, -1) FROM %3$s %1$s %4$s JOIN %5$s %2$s ON %2$s.id = %1$s + 1)"
                        .formatted(
                                "v" + aliases++,
                                "r" + aliases++,
                                inner.sql(),
                                outer ? "LEFT" : "INNER",
                                pick(datasets)),
                around -> inner.value().apply(around).stream()
                        .map(id -> id + 1 < documents.size() ? id + 1 : -1)
                        .filter(id -> outer || id >= 0)
                        .toList());
    }

    private Text<List<Integer>> pairs(List<String> outer) {
        String first = "r" + aliases++;
        String second = "r" + aliases++;
        Text<Boolean> one = condition(first, outer, 0);
        Text<Boolean> other = condition(second, List.of(first, pick(outer)), 0);
        String form = random.nextBoolean()
                ? "(SELECT VALUE %4$s.id FROM %1$s %2$s, %3$s %4$s WHERE %5$s AND %6$s)"
                : "(SELECT VALUE %4$s.id FROM %1$s %2$s JOIN %3$s %4$s ON %6$s WHERE %5$s)";
        return new Text<>(
                form.formatted(pick(datasets), first, pick(datasets), second, one.sql(), other.sql()),
                around -> all().map(id -> with(around, first, id))
                        .filter(one.value()::apply)
                        .flatMap(withFirst -> all().filter(id -> other.value().apply(with(withFirst, second, id))))
                        .toList());
    }

    private Text<List<Integer>> distinct(Text<List<Integer>> inner) {
        String form = random.nextBoolean()
                ? "(SELECT DISTINCT VALUE %1$s FROM %2$s %1$s)"
                : "(SELECT VALUE %1$s FROM %2$s %1$s GROUP BY %1$s)";
        return new Text<>(
                form.formatted("v" + aliases++, inner.sql()),
                inner.value().andThen(ids -> ids.stream().distinct().toList()));
    }

    Text<List<Integer>> union(Text<List<Integer>> one, Text<List<Integer>> other) {
        return new Text<>(
                "(SELECT VALUE %1$s FROM %2$s %1$s UNION ALL SELECT VALUE %1$s FROM %3$s %1$s)"
                        .formatted("v" + aliases++, one.sql(), other.sql()),
                around -> Stream.concat(one.value().apply(around).stream(), other.value().apply(around).stream())
                        .toList());
    }

    private int distance(int one, int other) {
        return JEDI.distance(documents.get(one), documents.get(other));
    }

    Stream<Integer> all() {
        return IntStream.range(0, documents.size()).boxed();
    }

    String alias(String prefix) {
        return prefix + aliases++;
    }

    String dataset() {
        return pick(datasets);
    }

    String pick(List<String> names) {
        return names.get(random.nextInt(names.size()));
    }

    static Map<String, Integer> with(Map<String, Integer> around, String alias, int id) {
        Map<String, Integer> more = new HashMap<>(around);
        more.put(alias, id);
        return more;
    }
}
