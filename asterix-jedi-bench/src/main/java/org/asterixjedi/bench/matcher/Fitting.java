package org.asterixjedi.bench.matcher;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.asterixjedi.internal.match.Logistic;
import org.asterixjedi.internal.match.MatchSpec;
import org.asterixjedi.internal.match.Model;

/**
 * Fits the constants of one task, to group or to link: once to all collections, and once without each.
 *
 * <p>A few whole collections would teach that duplicates are always common. So each is also taken without duplicates,
 * with few, and in small samples; and the collections of the other task are recast for this one.
 */
public final class Fitting {
    /** The key of the constants that all collections had a part in. */
    private static final String ALL = "";

    /** What is added to the final log odds, since a missed pair costs more F1 than a doubtful one does. */
    private static final double LEAN_TO_GROUP = 0.85;

    private static final double LEAN_TO_LINK = 1.8;

    /** A variant of a collection, and its weight in the fit of the first function and of the last. */
    private record Variant(Trial trial, double firstWeight, double lastWeight) {
        String name() {
            return trial.collection.name();
        }
    }

    private final boolean links;
    private final List<Variant> variants = new ArrayList<>();
    private final Map<String, Model> models = new HashMap<>();

    /** The F1 with no help and with twenty answers, and the share of rows that are matched with no duplicates left. */
    public record Score(double unaided, double answered, double invented) {}

    public Fitting(List<Labelled> collections, boolean links) throws IOException {
        this.links = links;
        for (Labelled collection : collections) {
            addVariants(
                    collection.links() == links ? collection : collection.recast(),
                    collection.links() == links ? 1 : 0.3);
        }
        addVariants(links ? People.toLink(1_500, 600) : People.toGroup(3_000, 300), 2);
        Model start = Model.shipped(links ? MatchSpec.Task.ONE_TO_ONE : MatchSpec.Task.GROUPS);
        Map<String, double[]> first = fit(name -> start, Trial.Sampled::first, Variant::firstWeight, 22);
        // Each collection's fields are learned from first guesses that it had no part in.
        Map<String, double[]> last = fit(
                name -> new Model(Objects.requireNonNull(first.get(name)), start.last()),
                Trial.Sampled::last,
                Variant::lastWeight,
                12);
        last.forEach((name, constants) -> {
            constants[0] += links ? LEAN_TO_LINK : LEAN_TO_GROUP;
            // The third input is the smallness. A handful of rows look alike too easily to be given that benefit.
            constants[2] -= links ? 0 : LEAN_TO_GROUP;
            models.put(name, new Model(Objects.requireNonNull(first.get(name)), constants));
        });
    }

    private void addVariants(Labelled whole, double weight) {
        Random random = new Random(1);
        Labelled collection = weight < 1 ? whole.sample(1_000, 600, random) : whole;
        Labelled strangers = collection.withoutDuplicates();
        add(collection, weight, 1);
        add(strangers, weight * (links ? 0.25 : 0.6), 0.3);
        add(
                collection.sample(
                        Integer.MAX_VALUE, Math.min(collection.truth().size() / 3, strangers.rows() / 15), random),
                weight * (links ? 0.3 : 0.5),
                0.25);
        add(collection.sample(250, 50, random), weight * 0.25, 0.5);
        for (int repeat = 0; repeat < 4; repeat++) {
            add(collection.sample(24, 6, random), weight * 0.07, 0.3);
            add(collection.sample(6, 2, random), weight * 0.05, 0.25);
            if (!links) {
                add(collection.sample(4 + 4 * repeat, 0, random), weight * 0.05, 0);
                add(collection.sampleOfGroups(3 + repeat, 1 + repeat / 2, random), weight * 0.1, 0);
            }
        }
    }

    /** The first guess of a link takes for granted that there are partners to find. */
    private void add(Labelled collection, double weight, double shareInFirstGuessOfLink) {
        variants.add(new Variant(new Trial(collection), links ? weight * shareInFirstGuessOfLink : weight, weight));
    }

    private Map<String, double[]> fit(
            Function<String, Model> models,
            Function<Trial.Sampled, double[]> inputs,
            ToDoubleFunction<Variant> weights,
            double deviation)
            throws IOException {
        Map<String, List<Logistic.Example>> examples = new TreeMap<>(Map.of(ALL, List.of()));
        int size = 0;
        for (Variant variant : variants) {
            List<Trial.Sampled> pairs = variant.trial.sample(models.apply(variant.name()));
            double matches = pairs.stream()
                    .filter(Trial.Sampled::same)
                    .mapToDouble(pair -> 1 / pair.chance())
                    .sum();
            double weight = weights.applyAsDouble(variant)
                    / (matches + (links || matches == 0 ? 0.15 : 0.03) * variant.trial.collection.rows());
            for (Trial.Sampled pair : pairs) {
                size = inputs.apply(pair).length;
                examples.computeIfAbsent(variant.name(), name -> new ArrayList<>())
                        .add(new Logistic.Example(inputs.apply(pair), 0, pair.same(), weight / pair.chance()));
            }
        }
        double[] deviations = new double[size];
        Arrays.setAll(deviations, at -> at == 0 ? 1_000 : deviation);
        Map<String, double[]> fitted = new HashMap<>();
        for (String leftOut : examples.keySet()) {
            fitted.put(
                    leftOut,
                    Logistic.fit(
                            examples.entrySet().stream()
                                    .filter(entry -> !entry.getKey().equals(leftOut))
                                    .flatMap(entry -> entry.getValue().stream())
                                    .toList(),
                            deviations));
        }
        return fitted;
    }

    /** The lines for {@link Model#RESOURCE}. */
    public List<String> constants() {
        Model model = Objects.requireNonNull(models.get(ALL));
        String task = links ? "link" : "group";
        return List.of(task + ".first=" + text(model.first()), task + ".last=" + text(model.last()));
    }

    private static String text(double[] constants) {
        return Arrays.stream(constants)
                .mapToObj(constant -> String.format(Locale.ROOT, "%.3f", constant))
                .collect(Collectors.joining(" "));
    }

    /** With the constants that were fitted without this collection. */
    public Score leftOut(Labelled collection) throws IOException {
        Model model = Objects.requireNonNull(models.get(collection.name()));
        Trial trial = new Trial(collection);
        return new Score(
                trial.f1(model),
                trial.f1WithAnswers(model),
                new Trial(collection.withoutDuplicates()).shareMatched(model));
    }
}
