package org.asterixjedi.internal.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Seeded documents on a tiny alphabet, and edits of the kinds that break shortcuts: arrays that become objects, wrapping,
 * reordering, and copies of siblings.
 */
public final class RandomDocuments {
    public enum Shape {
        LITERAL,
        OBJECT,
        ARRAY,
        MULTISET
    }

    /** A value. Its key counts if its parent is an object, and its number if it is a literal. */
    public record Value(Shape shape, int key, int number, List<Value> children) {
        public Tree tree() {
            TreeBuilder builder = new TreeBuilder(TreeOptions.NONE);
            builder.begin(new Tree());
            emit(builder);
            return builder.finish();
        }

        private void emit(TreeBuilder builder) {
            switch (shape) {
                case LITERAL -> builder.number(number);
                case OBJECT -> builder.startObject();
                case ARRAY -> builder.startArray();
                case MULTISET -> builder.startMultiset();
            }
            for (Value child : children) {
                if (shape == Shape.OBJECT) {
                    builder.key("k" + child.key);
                }
                child.emit(builder);
            }
            if (shape != Shape.LITERAL) {
                builder.end();
            }
        }

        @Override
        public String toString() {
            List<String> parts = children.stream()
                    .map(child -> (shape == Shape.OBJECT ? "\"k" + child.key + "\":" : "") + child)
                    .toList();
            return switch (shape) {
                case LITERAL -> Integer.toString(number);
                case OBJECT -> "{" + String.join(",", parts) + "}";
                case ARRAY -> "[" + String.join(",", parts) + "]";
                case MULTISET -> "{{" + String.join(",", parts) + "}}";
            };
        }
    }

    public record Pair(long seed, Value a, Value b) {}

    private final Random random;
    private final int alphabet;
    private final boolean multisets;

    public RandomDocuments(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        alphabet = 1 + random.nextInt(random.nextInt(4) == 0 ? 30 : 4);
        multisets = random.nextInt(4) == 0;
    }

    /** Mostly two edited copies of one document, and sometimes two unrelated ones. */
    public static Pair pair(long seed, int mostValues) {
        RandomDocuments documents = new RandomDocuments(seed);
        Random random = documents.random;
        if (random.nextInt(6) == 0) {
            return documents.withMisleadingTwin(seed, mostValues);
        }
        Value origin = documents.value(1 + random.nextInt(mostValues));
        Value other = random.nextInt(6) == 0 ? documents.value(1 + random.nextInt(mostValues)) : origin;
        return new Pair(seed, documents.edited(origin, random.nextInt(3)), documents.edited(other, random.nextInt(6)));
    }

    /** The same document, with members and multiset items stored in another order. */
    public Value restored(Value value) {
        List<Value> children =
                new ArrayList<>(value.children.stream().map(this::restored).toList());
        if (value.shape != Shape.ARRAY) {
            Collections.shuffle(children, random);
        }
        return new Value(value.shape, value.key, value.number, children);
    }

    /** An array and a reordering of it, each beside the same unordered form of it, which is close to both. */
    private Pair withMisleadingTwin(long seed, int mostValues) {
        List<Value> left = new ArrayList<>();
        List<Value> right = new ArrayList<>();
        for (int group = random.nextInt(2); group >= 0; group--) {
            List<Value> items = values(2 + random.nextInt(2), 2 + mostValues / 4);
            Value twin = container(unordered(), items);
            left.addAll(List.of(twin, container(Shape.ARRAY, items)));
            Collections.shuffle(items, random);
            right.addAll(List.of(twin, container(Shape.ARRAY, items)));
        }
        return new Pair(
                seed,
                edited(container(unordered(), left), random.nextInt(2)),
                edited(container(unordered(), right), random.nextInt(2)));
    }

    private Value value(int values) {
        if (values <= 1 && random.nextInt(6) > 0) {
            return new Value(Shape.LITERAL, symbol(), symbol(), List.of());
        }
        int degree = values <= 1 ? 0 : 1 + random.nextInt(Math.min(values - 1, random.nextInt(4) == 0 ? 12 : 4));
        return container(shape(), values(degree, values - 1));
    }

    private List<Value> values(int count, int total) {
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            boolean copy = i > 0 && random.nextInt(4) == 0;
            values.add(
                    copy
                            ? edited(pick(values), random.nextInt(2))
                            : value(1 + random.nextInt(Math.max(1, 2 * total / count))));
        }
        return values;
    }

    private Value edited(Value value, int edits) {
        return edits == 0 ? value : edited(editSomewhere(value), edits - 1);
    }

    private Value editSomewhere(Value value) {
        List<Value> children = new ArrayList<>(value.children);
        if (children.isEmpty() || random.nextInt(3) == 0) {
            return editHere(value, children);
        }
        int at = random.nextInt(children.size());
        children.set(at, editSomewhere(children.get(at)));
        return container(value.shape, value.key, children);
    }

    private Value editHere(Value value, List<Value> children) {
        int edit = random.nextInt(children.isEmpty() ? 3 : 11);
        int at = random.nextInt(Math.max(1, children.size()));
        switch (edit) {
            case 0 -> {
                return container(shape(), value.key, random.nextBoolean() ? List.of(value) : List.of(value, value(2)));
            }
            case 1 -> {
                return new Value(value.shape, symbol(), value.number, children);
            }
            case 2 -> {
                return children.isEmpty() ? value(1) : children.get(at);
            }
            case 3, 4 -> {
                return container(shape(), value.key, children);
            }
            case 5 -> Collections.shuffle(children, random);
            case 6 -> children.remove(at);
            case 7 -> children.add(at, random.nextBoolean() ? value(3) : pick(children));
            case 8 -> children.addAll(at, children.remove(at).children);
            case 9 -> Collections.swap(children, at, random.nextInt(children.size()));
            default -> {
                List<Value> run = children.subList(at, at + 1 + random.nextInt(children.size() - at));
                Value wrapper = container(shape(), run);
                run.clear();
                children.add(at, wrapper);
            }
        }
        return container(value.shape, value.key, children);
    }

    private Value container(Shape shape, List<Value> children) {
        return container(shape, symbol(), children);
    }

    private static Value container(Shape shape, int key, List<Value> children) {
        Map<Integer, Value> byKey = new LinkedHashMap<>();
        for (Value child : children) {
            int free = child.key;
            while (byKey.containsKey(free)) {
                free++;
            }
            byKey.put(free, new Value(child.shape, free, child.number, child.children));
        }
        return new Value(shape, key, 0, List.copyOf(byKey.values()));
    }

    private Shape shape() {
        return random.nextBoolean() ? Shape.ARRAY : unordered();
    }

    private Shape unordered() {
        return multisets && random.nextBoolean() ? Shape.MULTISET : Shape.OBJECT;
    }

    private Value pick(List<Value> values) {
        return values.get(random.nextInt(values.size()));
    }

    private int symbol() {
        return random.nextInt(alphabet);
    }
}
