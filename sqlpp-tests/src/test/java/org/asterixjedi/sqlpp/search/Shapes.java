package org.asterixjedi.sqlpp.search;

import static org.asterixjedi.sqlpp.search.Subqueries.with;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.sqlpp.search.Subqueries.Text;

/** Generates the queries that put {@link Subqueries} in odd places. Each gives a list of numbers. */
final class Shapes {
    enum Shape {
        AGGREGATE,
        WINDOW,
        CASE,
        GROUP_AS,
        ITEMS,
        ALTERNATIVES
    }

    /** The id of the row that an outer join has not found. */
    static final int NONE = -1;

    private final Random random;
    private final Subqueries parts;

    Shapes(Random random, Subqueries parts) {
        this.random = random;
        this.parts = parts;
    }

    /** The ids of the rows whose copies are in a row's array {@code items}. */
    static List<Integer> itemsOf(int id, int rows) {
        return IntStream.range(0, id % 5)
                .mapToObj(i -> (id + 3 * i * i + i) % rows)
                .toList();
    }

    /** With no outer aliases, only {@link Shape#CASE} and {@link Shape#ITEMS} cannot be made. */
    Text<List<Integer>> of(Shape shape, List<String> outer, int depth) {
        return switch (shape) {
            case AGGREGATE -> aggregate(outer, depth);
            case WINDOW -> window(outer, depth);
            case CASE -> choice(outer, depth);
            case GROUP_AS -> groupAs(outer, depth);
            case ITEMS -> items(outer, depth);
            case ALTERNATIVES -> alternatives(outer);
        };
    }

    private Text<List<Integer>> aggregate(List<String> outer, int depth) {
        String row = parts.alias("r");
        Text<Integer> number = number(plus(outer, row), depth);
        Text<Boolean> filter = parts.condition(row, plus(outer, row), depth);
        int form = random.nextInt(3);
        String call = List.of("COUNT(*) FILTER (WHERE %2$s)", "SUM(%1$s)", "if_null(SUM(%1$s) FILTER (WHERE %2$s), 0)")
                .get(form)
                .formatted(number.sql(), filter.sql());
        String grouping = List.of("", "GROUP BY %s.k", "GROUP BY %s.k GROUP AS " + parts.alias("m"))
                .get(random.nextInt(3))
                .formatted(row);
        return new Text<>(
                "(SELECT VALUE %s FROM %s %s %s)".formatted(call, parts.dataset(), row, grouping),
                around -> List.copyOf(parts.all()
                        .collect(Collectors.groupingBy(
                                id -> grouping.isEmpty() ? 0 : id % 3, Collectors.summingInt(id -> {
                                    Map<String, Integer> here = with(around, row, id);
                                    boolean counts = form == 1 || filter.value().apply(here);
                                    return !counts
                                            ? 0
                                            : form == 0 ? 1 : number.value().apply(here);
                                })))
                        .values()));
    }

    /** A call of a window function on {@code %1$s}, and its value from the sorted numbers and a place among them. */
    private record Window(String sql, BiFunction<List<Integer>, Integer, Integer> value) {}

    private static final List<Window> WINDOWS = List.of(
            new Window("COUNT(*) OVER ()", (all, at) -> all.size()),
            new Window("MIN(%1$s) OVER ()", (all, at) -> all.get(0)),
            new Window("LAG(%1$s, 1, 0) OVER (ORDER BY %1$s)", (all, at) -> at == 0 ? 0 : all.get(at - 1)),
            new Window("ROW_NUMBER() OVER (ORDER BY %1$s)", (all, at) -> at + 1),
            new Window(
                    "SUM(%1$s) OVER (ORDER BY %1$s ROWS UNBOUNDED PRECEDING)",
                    (all, at) ->
                            all.subList(0, at + 1).stream().mapToInt(n -> n).sum()),
            new Window(
                    "COUNT(*) OVER (PARTITION BY %1$s > 2)",
                    (all, at) -> (int)
                            all.stream().filter(n -> n > 2 == all.get(at) > 2).count()),
            new Window(
                    "bigint(round(PERCENT_RANK() OVER (ORDER BY %1$s) * (COUNT(*) OVER () - 1)))",
                    (all, at) -> all.indexOf(all.get(at))));

    private Text<List<Integer>> window(List<String> outer, int depth) {
        String row = parts.alias("r");
        String from;
        String number;
        Function<Map<String, Integer>, Stream<Integer>> numbers;
        if (outer.isEmpty() || random.nextBoolean()) {
            Text<Boolean> where = parts.condition(row, outer.isEmpty() ? List.of(row) : outer, depth);
            Text<Integer> value = random.nextBoolean()
                    ? number(List.of(row), depth)
                    : new Text<>(row + ".id", around -> around.get(row));
            from = "%s %s WHERE %s".formatted(parts.dataset(), row, where.sql());
            number = value.sql();
            numbers = around -> parts.all()
                    .map(id -> with(around, row, id))
                    .filter(where.value()::apply)
                    .map(value.value());
        } else {
            Text<List<Integer>> inner = parts.ids(outer, depth - 1);
            from = inner.sql() + " " + row;
            number = row;
            numbers = inner.value().andThen(List::stream);
        }
        Window window = WINDOWS.get(random.nextInt(WINDOWS.size()));
        return new Text<>(
                "(SELECT VALUE %s + 2 * %s FROM %s)"
                        .formatted(number, window.sql().formatted(number), from),
                around -> {
                    List<Integer> all = numbers.apply(around).sorted().toList();
                    return IntStream.range(0, all.size())
                            .mapToObj(at -> all.get(at) + 2 * window.value().apply(all, at))
                            .toList();
                });
    }

    private Text<List<Integer>> choice(List<String> outer, int depth) {
        String row = parts.pick(outer);
        int least = random.nextInt(5);
        Text<Boolean> when = random.nextBoolean()
                ? parts.condition(row, outer, depth)
                : new Text<>(row + ".id > " + least, around -> around.get(row) > least);
        Text<List<Integer>> then = random.nextBoolean()
                ? parts.union(parts.ids(outer, depth - 1), parts.ids(outer, depth - 1))
                : parts.ids(outer, depth - 1);
        Text<List<Integer>> otherwise =
                random.nextBoolean() ? parts.ids(outer, depth - 1) : new Text<>("[0]", around -> List.of(0));
        return new Text<>(
                "(CASE WHEN %s THEN %s ELSE %s END)".formatted(when.sql(), then.sql(), otherwise.sql()),
                around ->
                        (when.value().apply(around) ? then : otherwise).value().apply(around));
    }

    /** For each group, its key and the number of pairs of a member and a row. */
    private Text<List<Integer>> groupAs(List<String> outer, int depth) {
        String row = parts.alias("r");
        String group = parts.alias("m");
        String member = parts.alias("x");
        String other = parts.alias("r");
        String inGroup = member + "." + row;
        Text<Boolean> partner = parts.condition(other, List.of(inGroup), depth);
        Text<Boolean> also = parts.condition(other, plus(outer, inGroup), 0);
        return new Text<>(
                """
                (SELECT VALUE k%1$s + COUNT(*) + array_count((SELECT VALUE %4$s.id FROM %2$s %3$s, %5$s %4$s WHERE %6$s AND %7$s))
                FROM %8$s %1$s GROUP BY %1$s.k AS k%1$s GROUP AS %2$s)""".formatted(row, group, member, other, parts.dataset(), partner.sql(), also.sql(), parts.dataset()),
                around -> IntStream.range(0, 3)
                        .mapToObj(k -> k
                                + parts.all()
                                        .filter(id -> id % 3 == k)
                                        .mapToInt(id -> 1
                                                + (int) parts.all()
                                                        .map(b -> with(with(around, inGroup, id), other, b))
                                                        .filter(partner.value()::apply)
                                                        .filter(also.value()::apply)
                                                        .count())
                                        .sum())
                        .toList());
    }

    /** The only shape whose numbers come in an order, that of the items. */
    private Text<List<Integer>> items(List<String> outer, int depth) {
        // An item has no items of its own.
        List<String> rows =
                outer.stream().filter(alias -> !alias.startsWith("i")).toList();
        if (rows.isEmpty()) {
            return parts.ids(outer, 0);
        }
        String row = parts.pick(rows);
        String item = parts.alias("i");
        Text<Integer> number = number(List.of(item), depth);
        Text<Boolean> where = random.nextBoolean()
                ? parts.condition(item, plus(outer, item), depth)
                : new Text<>("true", around -> true);
        int most = random.nextBoolean() ? 2 : 9;
        return new Text<>(
                "(SELECT VALUE %2$s.id + 2 * %3$s FROM %1$s.items %2$s WHERE %4$s %5$s)"
                        .formatted(row, item, number.sql(), where.sql(), most == 2 ? "LIMIT 2" : ""),
                around -> itemsOf(around.get(row), (int) parts.all().count()).stream()
                        .map(id -> with(around, item, id))
                        .filter(where.value()::apply)
                        .limit(most)
                        .map(here -> here.get(item) + 2 * number.value().apply(here))
                        .toList());
    }

    /** An outer join, and then another join or a filter on an OR that looks at both of its sides. */
    private Text<List<Integer>> alternatives(List<String> outer) {
        String first = parts.alias("r");
        String second = parts.alias("r");
        String third = parts.alias("r");
        Text<Boolean> on =
                random.nextBoolean() ? link(second, first) : either(link(second, first), link(second, first));
        Text<Boolean> onThird = either(parts.near(third, first), link(third, second));
        Text<Boolean> where = outer.isEmpty() || random.nextBoolean()
                ? new Text<>("true", around -> true)
                : either(
                        parts.near(first, parts.pick(outer)),
                        link(parts.pick(List.of(first, second)), parts.pick(outer)));
        boolean keepsAll = random.nextBoolean();
        return new Text<>(
                """
                (SELECT VALUE %2$s.id + if_missing(%4$s.id, 9) + 2 * if_missing(%8$s.id, 9)
                FROM %1$s %2$s LEFT JOIN %3$s %4$s ON %5$s %6$s JOIN %7$s %8$s ON %9$s WHERE %10$s)""".formatted(
                                parts.dataset(),
                                first,
                                parts.dataset(),
                                second,
                                on.sql(),
                                keepsAll ? "LEFT" : "INNER",
                                parts.dataset(),
                                third,
                                onThird.sql(),
                                where.sql()),
                around -> parts.all()
                        .map(id -> with(around, first, id))
                        .flatMap(one -> join(one, second, on, true))
                        .flatMap(two -> join(two, third, onThird, keepsAll))
                        .filter(where.value()::apply)
                        .map(three -> three.get(first) + orNine(three.get(second)) + 2 * orNine(three.get(third)))
                        .toList());
    }

    private Stream<Map<String, Integer>> join(Map<String, Integer> left, String row, Text<Boolean> on, boolean outer) {
        List<Map<String, Integer>> rows = parts.all()
                .map(id -> with(left, row, id))
                .filter(on.value()::apply)
                .toList();
        return rows.isEmpty() && outer ? Stream.of(with(left, row, NONE)) : rows.stream();
    }

    private Text<Boolean> link(String row, String other) {
        Text<Boolean> near = parts.near(row, other);
        Text<Boolean> next = new Text<>(
                "%s.id = %s.id + 2".formatted(row, other),
                around -> around.get(row) != NONE
                        && around.get(other) != NONE
                        && around.get(row) == around.get(other) + 2);
        return random.nextBoolean() ? near : next;
    }

    private static Text<Boolean> either(Text<Boolean> one, Text<Boolean> other) {
        return new Text<>(
                "(%s OR %s)".formatted(one.sql(), other.sql()),
                around -> one.value().apply(around) || other.value().apply(around));
    }

    private Text<Integer> number(List<String> outer, int depth) {
        Text<List<Integer>> ids = parts.ids(outer, depth - 1);
        return random.nextBoolean()
                ? new Text<>("array_count(" + ids.sql() + ")", ids.value().andThen(List::size))
                : new Text<>(
                        "if_null(array_sum(" + ids.sql() + "), 0)",
                        ids.value().andThen(all -> all.stream().mapToInt(n -> n).sum()));
    }

    private static int orNine(int id) {
        return id == NONE ? 9 : id;
    }

    private static List<String> plus(List<String> aliases, String alias) {
        List<String> more = new ArrayList<>(aliases);
        more.add(alias);
        return more;
    }
}
