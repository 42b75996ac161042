package org.asterixjedi.internal.match.model;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.compare.Schema;
import org.asterixjedi.internal.match.compare.Vocabulary;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.CommonWords;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SavedModel} as plain values, which are JSON as Java's maps, lists, strings and numbers. Users keep models, so a
 * change to this layout, or to how rows are read and compared, is a new format. docs/master.md describes it.
 */
public final class ModelFormat {
    public static final int MOST_BYTES = 1 << 20;

    private static final int FORMAT = 1;

    /** A name is only shown, so a long one may be cut. */
    private static final int LONGEST_NAME = 200;

    /** No weight is near this. It stands for "no bound" too. */
    private static final double GREATEST_WEIGHT = 1_000;

    /** A key of the vocabulary, and its rarity. */
    private static final int ENTRY_BYTES = Integer.BYTES + 1;

    private ModelFormat() {}

    public static Map<String, Object> write(SavedModel saved) {
        Schema schema = saved.model().schema();
        Weights weights = saved.model().weights();
        long[] entries = schema.vocabulary().entries();
        ByteBuffer packed = ByteBuffer.allocate(ENTRY_BYTES * entries.length);
        for (long entry : entries) {
            packed.putInt((int) (entry >> Integer.SIZE)).put((byte) entry);
        }
        Map<String, Object> byCount = new LinkedHashMap<>();
        saved.words().byCount().forEach((count, words) -> byCount.put(count.toString(), words));
        Map<String, Object> model = new LinkedHashMap<>();
        model.put("format", FORMAT);
        model.put("rows", saved.words().rows());
        model.put("options", saved.options().values());
        model.put("agree", saved.agreed());
        model.put("probability", saved.cut());
        model.put("start_against_relatives", weights.start().againstRelatives());
        model.put("start_against_chance", weights.start().againstChance());
        model.put(
                "fields",
                IntStream.range(0, weights.fields().size())
                        .mapToObj(number ->
                                write(schema.field(number), weights.fields().get(number)))
                        .toList());
        model.put("rows_of_other_words", saved.words().others());
        model.put("words_by_rows", byCount);
        model.put("rarity_of_others", (double) schema.vocabulary().rarest());
        model.put("rarities", Base64.getEncoder().encodeToString(packed.array()));
        return model;
    }

    private static Map<String, Object> write(Field field, Weights.OfField weights) {
        Map<String, Object> written = new LinkedHashMap<>();
        String name = field.name();
        written.put(
                "path",
                name.length() <= LONGEST_NAME
                        ? name
                        : name.substring(0, name.offsetByCodePoints(LONGEST_NAME, -1)) + "…");
        written.put("path_hash", field.path());
        written.put("holds", field.content().name().toLowerCase(Locale.ROOT));
        written.put("role", field.role().name().toLowerCase(Locale.ROOT));
        written.put("was_compared", weights.isCompared());
        written.put("against_relatives", list(weights.againstRelatives(), GREATEST_WEIGHT));
        written.put("against_chance", list(weights.againstChance(), GREATEST_WEIGHT));
        written.put("per_rarity", weights.perRarity());
        written.put("most_rarity", list(weights.mostRarity(), GREATEST_WEIGHT));
        written.put("absence", (double) field.absence());
        written.put(
                "quantiles",
                Stream.of(field.quantiles())
                        .map(axis -> list(axis, Double.MAX_VALUE))
                        .toList());
        written.put(
                "counterparts",
                IntStream.range(0, Schema.MOST_FIELDS)
                        .filter(other -> (field.counterparts() >>> other & 1) != 0)
                        .boxed()
                        .toList());
        return written;
    }

    private static List<Double> list(double[] numbers, double greatest) {
        return DoubleStream.of(numbers)
                .mapToObj(number -> Math.clamp(number, -greatest, greatest))
                .toList();
    }

    /** Throws an {@link IllegalArgumentException} with a message for the user, if the value is no model that it knows. */
    public static SavedModel read(@Nullable Object value) {
        if (!(value instanceof Map<?, ?> members && members.get("format") instanceof Number format)) {
            throw new IllegalArgumentException("this is no model, which is an object with a \"format\"");
        }
        if (format.doubleValue() > FORMAT) {
            throw new IllegalArgumentException("the model has the format " + format + ", and this release reads only "
                    + FORMAT + "; upgrade asterix-jedi, or learn a new model");
        }
        Part model = new Part("", value);
        model.get("format").number(FORMAT, FORMAT);
        List<Field> fields = new ArrayList<>();
        List<Weights.OfField> weights = new ArrayList<>();
        for (Part field : model.get("fields").items(Schema.RARE_FIELDS + 1, Schema.MOST_FIELDS)) {
            fields.add(field(field));
            weights.add(new Weights.OfField(
                    field.get("against_relatives").levels(),
                    field.get("against_chance").levels(),
                    field.get("per_rarity").weight(),
                    field.get("most_rarity").levels(),
                    field.get("was_compared").as(Boolean.class)));
        }
        Score start = new Score(
                model.get("start_against_relatives").weight(),
                model.get("start_against_chance").weight());
        List<String> agreed = model.get("agree").items(0, Short.MAX_VALUE).stream()
                .map(path -> path.as(String.class))
                .toList();
        TreeOptions.NONE.with(TreeOption.ONLY.key(), agreed);
        return new SavedModel(
                new Model(new Schema(fields, vocabulary(model)), new Weights(start, List.copyOf(weights)), List.of()),
                TreeOptions.read(model.get("options").as(Map.class)),
                agreed,
                model.get("probability").number(0, 1),
                words(model));
    }

    private static Field field(Part field) {
        return new Field(
                (int) field.get("path_hash").number(Integer.MIN_VALUE, Integer.MAX_VALUE),
                field.get("path").as(String.class),
                false,
                field.get("holds").choice(Field.Content.values()),
                field.get("role").choice(Field.Role.values()),
                (float) field.get("absence").weight(),
                field.get("quantiles").items(0, 2).stream()
                        .map(axis -> axis.items(2, MOST_BYTES).stream()
                                .mapToDouble(quantile -> quantile.number(-Double.MAX_VALUE, Double.MAX_VALUE))
                                .toArray())
                        .toArray(double[][]::new),
                field.get("counterparts").items(0, Schema.MOST_FIELDS).stream()
                        .mapToLong(other -> 1L << (int) other.number(0, Schema.MOST_FIELDS - 1))
                        .reduce(0, (bits, bit) -> bits | bit));
    }

    private static Vocabulary vocabulary(Part model) {
        Part rarities = model.get("rarities");
        ByteBuffer packed;
        try {
            packed = ByteBuffer.wrap(Base64.getDecoder().decode(rarities.as(String.class)));
        } catch (IllegalArgumentException _) {
            throw rarities.broken();
        }
        if (packed.remaining() % ENTRY_BYTES != 0) {
            throw rarities.broken();
        }
        long[] entries = new long[packed.remaining() / ENTRY_BYTES];
        for (int at = 0; at < entries.length; at++) {
            entries[at] = (long) packed.getInt() << Integer.SIZE | Byte.toUnsignedInt(packed.get());
        }
        return new Vocabulary(entries, (float) model.get("rarity_of_others").weight(), false);
    }

    private static CommonWords words(Part model) {
        Part words = model.get("words_by_rows");
        Map<Long, String> byCount = new LinkedHashMap<>();
        for (Object key : words.as(Map.class).keySet()) {
            if (!key.toString().matches("[1-9]\\d{0,17}")) {
                throw words.broken();
            }
            byCount.put(Long.valueOf(key.toString()), words.get(key.toString()).as(String.class));
        }
        return new CommonWords(
                (long) model.get("rows").number(0, Integer.MAX_VALUE),
                (long) model.get("rows_of_other_words").number(1, Integer.MAX_VALUE),
                byCount);
    }

    /** A value within a model, with its path for errors. */
    private record Part(String path, @Nullable Object value) {
        IllegalArgumentException broken() {
            return new IllegalArgumentException(
                    "the model is broken: " + path + (value == null ? " is missing" : " has a wrong value"));
        }

        <T> T as(Class<T> type) {
            if (value == null || !type.isInstance(value)) {
                throw broken();
            }
            return type.cast(value);
        }

        Part get(String name) {
            return new Part(path + "/" + name, as(Map.class).get(name));
        }

        List<Part> items(int fewest, int most) {
            List<?> items = as(List.class);
            if (items.size() < fewest || items.size() > most) {
                throw broken();
            }
            return IntStream.range(0, items.size())
                    .mapToObj(at -> new Part(path + "/" + at, items.get(at)))
                    .toList();
        }

        double number(double least, double greatest) {
            double number = as(Number.class).doubleValue();
            if (!(number >= least && number <= greatest)) {
                throw broken();
            }
            return number;
        }

        double weight() {
            return number(-GREATEST_WEIGHT, GREATEST_WEIGHT);
        }

        double[] levels() {
            return items(Finding.LEVELS, Finding.LEVELS).stream()
                    .mapToDouble(Part::weight)
                    .toArray();
        }

        <E extends Enum<E>> E choice(E[] choices) {
            return Stream.of(choices)
                    .filter(choice -> choice.name().equalsIgnoreCase(as(String.class)))
                    .findFirst()
                    .orElseThrow(this::broken);
        }
    }
}
