package org.asterixjedi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.tree.LimitException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records that are the same thing: it groups one collection, or links two.
 *
 * <pre>{@code
 * List<List<String>> groups = Jedi.create().ignoring("/id").matching().groups(jsonById);
 * }</pre>
 *
 * <p>With a threshold from {@link #within}, the result is exact. With none, <i>the matcher</i> learns from the rows which
 * fields tell, and estimates. It can be wrong, but it is repeatable, in any order of the rows. Either way, words
 * are weighed by their frequencies in the given rows.
 *
 * <p>Instances are immutable, and threads may share them. A call uses all cores, and temporary files for what does not
 * fit the heap. Beside what a {@link Jedi} throws, it throws {@link UnknownPathException}, {@link
 * IllegalArgumentException} for answers that cannot all be obeyed, and {@link IllegalStateException} for settings that
 * do not go together. A call without a {@link Listener} gives its warnings to the {@link System.Logger} of this class.
 */
public final class Matching {
    /**
     * Two records that match.
     *
     * @param score their distance, similarity or overlap, or by the matcher the probability that they are the same
     * @param overlap that of a link by the matcher, whose score is another
     */
    public record Pair<L, R>(L left, R right, double score, OptionalDouble overlap) {}

    /** What a person has said of two documents, which are JSON text. The name is for errors, such as "line 3". */
    public record Answer(String left, String right, boolean same, String name) {}

    /**
     * One term of the log odds that a pair is the same thing. A pair's terms add up to ln(p / (1 - p)) of its probability p.
     *
     * @param path a field's. It is empty for all the rare fields together, and for a document that is a plain value. A term
     *     that is no field's has {@code (start)}, {@code (all words)}, {@code (chance)} or {@code (other candidates)}.
     * @param right whether it is a field that only the right collection has
     */
    public record Evidence(String path, boolean right, double weight) {}

    /** What the matcher has learned of a field: the log odds that an equal value adds, and that a different one does. */
    public record Trust(String path, boolean right, double ifEqual, double ifDifferent) {}

    /**
     * A reason to doubt the matcher's result. {@linkplain #withAnswers Answers} help with any.
     *
     * @param path empty, or the member in which alone many rows differ: {@link #agreeingOn} keeps such rows apart, and {@link
     *     Jedi#ignoring} makes them one
     */
    public record Doubt(String reason, String path) {}

    /**
     * All that a run has found.
     *
     * @param groups empty for links
     * @param leftOut the paths that the matcher took for ids or timestamps
     */
    public record Result<L, R>(
            List<Pair<L, R>> pairs, List<List<L>> groups, List<String> leftOut, List<Doubt> doubts) {}

    /**
     * What became of a new row.
     *
     * @param match the known or earlier row that it is nearest to, or empty if it starts a new group
     * @param score that of the match, or NaN
     * @param also the other groups that it matches, the best first
     */
    public record Assigned(int row, long group, OptionalInt match, double score, List<Long> also) {}

    /** Names the rows of {@link #assign}. It is asked on any thread. */
    public interface Numbering {
        /** New rows are taken in the order of their ids, and of equally good matches the least id wins. */
        long id(int row);

        /** A known row's group, or the one that a new row would start. */
        long group(int row);
    }

    /** Follows a run on streamed rows. Its methods may be called on any thread. */
    public interface Listener {
        /** An ignored path or glob has left nothing out of any row. */
        default void unmatched(String path) {}

        /** All rows are read. From now on the supplier says roughly how far the run is, from 0 to 1. */
        default void comparing(DoubleSupplier done) {}

        /** The matcher's fields, the most telling first, and the number of answers whose documents are in no row. */
        default void learned(List<Trust> fields, int unusedAnswers) {}

        /** So many of those answers, which still teach, have both their documents on one side of a link. */
        default void oneSided(int answers) {}

        /** The paths that the matcher took for ids or timestamps. {@link #agreeingOn} or {@link Jedi#keepingOnly} brings one back. */
        default void leftOut(List<String> paths) {}

        default void doubted(Doubt doubt) {}

        /**
         * A pair of the result, in no order and from several threads at once.
         *
         * @param pairs how many it stands for, as copies of a document are compared once
         * @param why the matcher's reasons, which can be asked for during this call only
         */
        default void found(int left, int right, double score, long pairs, Supplier<List<Evidence>> why) {}
    }

    /** For the calls that take no listener. */
    private static class Logging implements Listener {
        @Override
        public void unmatched(String path) {
            warn("the ignored path " + path + " matched nothing");
        }

        @Override
        public void doubted(Doubt doubt) {
            warn(doubt.reason);
        }

        private static void warn(String message) {
            System.getLogger(Matching.class.getName()).log(System.Logger.Level.WARNING, message);
        }
    }

    /** For the calls that give a {@link Result}. */
    private static final class Noting extends Logging {
        final List<String> leftOut = new ArrayList<>();
        final List<Doubt> doubts = new ArrayList<>();

        @Override
        public void leftOut(List<String> paths) {
            leftOut.addAll(paths);
        }

        @Override
        public void doubted(Doubt doubt) {
            doubts.add(doubt);
        }
    }

    private final MatchingSettings settings;

    Matching(MatchingSettings settings) {
        this.settings = settings;
    }

    /** Returns a copy that goes by a threshold: the greatest distance, or the least similarity or overlap. */
    public Matching within(JsonIndex.By measure, double threshold) {
        return with(changed -> {
            changed.limit = JsonIndex.limit(measure, threshold);
            changed.measure = Measure.valueOf(measure.name());
        });
    }

    /** Returns a copy in which each row in turn joins the first kept row within the threshold, or is kept. */
    public Matching withoutChains() {
        return with(changed -> changed.chains = false);
    }

    /**
     * Returns a copy that links each left row to its {@code k} best right rows, in place of one to one. So 1 is many to
     * one. More need a threshold, and {@link Integer#MAX_VALUE} gives every pair within it.
     */
    public Matching keepingBest(int k) {
        return with(changed -> changed.best = atLeastOne("k", k));
    }

    /** Returns a copy for which two rows are no pair if both have this member, and its folded values differ. */
    public Matching agreeingOn(String path) {
        return agreeingOn(path, path);
    }

    /** As {@link #agreeingOn(String)}, for two collections that have the value in different members. */
    public Matching agreeingOn(String leftPath, String rightPath) {
        return with(changed -> {
            changed.leftAgreed = Stream.concat(settings.leftAgreed.stream(), Stream.of(leftPath))
                    .toList();
            changed.rightAgreed = Stream.concat(settings.rightAgreed.stream(), Stream.of(rightPath))
                    .toList();
        });
    }

    /** Returns a copy whose matcher asks for at least this probability, in place of one half. */
    public Matching withProbability(double least) {
        if (!(least >= 0 && least <= 1)) {
            throw new IllegalArgumentException("a probability must be from 0 to 1, but is " + least);
        }
        return with(changed -> changed.probability = OptionalDouble.of(least));
    }

    /** Returns a copy whose matcher learns from these answers, in place of any others, and obeys each. */
    public Matching withAnswers(List<Answer> answers) {
        return with(changed -> changed.answers = List.copyOf(answers));
    }

    /** Returns a copy that gives no result, but as its pairs those whose answers would help most, the best first. */
    public Matching asking(int questions) {
        return with(changed -> changed.questions = atLeastOne("questions", questions));
    }

    /** Returns a copy whose grouping also hands over the model that it has learned, on any thread. */
    public Matching handingOverModel(Consumer<MatchModel> sink) {
        return with(changed -> changed.modelSink = sink);
    }

    /**
     * Returns a copy that {@linkplain #assign assigns} by a model, with that model's options and least probability.
     *
     * @throws IllegalArgumentException if the options so far contradict the model's
     */
    public Matching withModel(MatchModel model) {
        SavedModel saved = model.saved()
                .under(
                        settings.options,
                        settings.leftAgreed,
                        settings.probability.orElse(model.saved().cut()));
        return with(changed -> {
            changed.model = saved;
            changed.options = saved.options();
            changed.leftAgreed = saved.agreed();
            changed.rightAgreed = saved.agreed();
            changed.probability = OptionalDouble.of(saved.cut());
        });
    }

    /** Returns what the matcher learns from these documents, which are JSON text, and from its answers. */
    public MatchModel learn(Map<?, String> documents) {
        List<MatchModel> learned = new CopyOnWriteArrayList<>();
        handingOverModel(learned::add).groups(documents);
        return learned.getFirst();
    }

    /** Returns the ids in each group of two or more. Documents are JSON text, and all goes by the map's order. */
    public <K> List<List<K>> groups(Map<? extends K, String> documents) {
        return groups(documents, null, new Logging());
    }

    private <K> List<List<K>> groups(
            Map<? extends K, String> documents, @Nullable List<Pair<K, K>> pairs, Listener listener) {
        MapRows<K> rows = new MapRows<>(documents);
        List<List<K>> groups = new ArrayList<>();
        MapRows.unchecked(() -> dedup(rows, pairs == null ? null : pair -> pairs.add(rows.named(pair, rows)), listener)
                .forEach(group ->
                        groups.add(IntStream.of(group).mapToObj(rows::id).toList())));
        return groups;
    }

    /** Returns the pairs within the threshold, or those that the matcher has compared and put into one group, in order. */
    public <K> List<Pair<K, K>> pairs(Map<? extends K, String> documents) {
        List<Pair<K, K>> pairs = new ArrayList<>();
        groups(documents, pairs, new Logging());
        return pairs;
    }

    /** Returns the {@link #pairs} and the {@link #groups} of one run, with the matcher's doubts. */
    public <K> Result<K, K> result(Map<? extends K, String> documents) {
        List<Pair<K, K>> pairs = new ArrayList<>();
        Noting notes = new Noting();
        List<List<K>> groups = groups(documents, pairs, notes);
        return new Result<>(pairs, groups, notes.leftOut, notes.doubts);
    }

    /** Returns the links by their left documents, and then the best first. One to one, the best pair is taken first. */
    public <L, R> List<Pair<L, R>> link(Map<? extends L, String> left, Map<? extends R, String> right) {
        return links(left, right, new Logging());
    }

    /** Returns the {@linkplain #link(Map, Map) links} with the matcher's doubts. */
    public <L, R> Result<L, R> result(Map<? extends L, String> left, Map<? extends R, String> right) {
        Noting notes = new Noting();
        List<Pair<L, R>> links = links(left, right, notes);
        return new Result<>(links, List.of(), notes.leftOut, notes.doubts);
    }

    private <L, R> List<Pair<L, R>> links(
            Map<? extends L, String> left, Map<? extends R, String> right, Listener listener) {
        MapRows<L> lefts = new MapRows<>(left);
        MapRows<R> rights = new MapRows<>(right);
        List<Pair<L, R>> links = new ArrayList<>();
        MapRows.unchecked(() -> link(lefts, rights, link -> links.add(lefts.named(link, rights)), listener));
        return links;
    }

    /**
     * As {@link #groups} and {@link #pairs}, for more rows than fit the heap.
     *
     * @param pairs takes them in order, on this thread; null saves sorting them
     */
    public RowGroups dedup(RowSource rows, @Nullable Consumer<Pair<Integer, Integer>> pairs, Listener listener)
            throws IOException {
        settings.check(MatchingSettings.Task.GROUP);
        Reading reading = new Reading(rows, settings, settings.leftAgreed, "row");
        try {
            return new RowGroups(
                    settings.measure == null
                            ? new MatcherRun(settings, listener).dedup(reading, pairs)
                            : new ThresholdRun(settings, settings.measure, listener).dedup(reading, pairs));
        } catch (LimitException e) {
            throw new LimitExceededException(e);
        }
    }

    /** As {@link #link(Map, Map)}. The links come on this thread. With a threshold, both collections are held in the heap. */
    public void link(RowSource left, RowSource right, Consumer<Pair<Integer, Integer>> links, Listener listener)
            throws IOException {
        settings.check(MatchingSettings.Task.LINK);
        Reading lefts = new Reading(left, settings, settings.leftAgreed, "left row");
        Reading rights = new Reading(right, settings, settings.rightAgreed, "right row");
        try {
            if (settings.measure == null) {
                new MatcherRun(settings, listener).link(lefts, rights, links);
            } else {
                new ThresholdRun(settings, settings.measure, listener).link(lefts, rights, links);
            }
        } catch (LimitException e) {
            throw new LimitExceededException(e);
        }
    }

    /**
     * Puts each new row into the group of the nearest known or earlier row that it matches, or into a new group. With
     * neither a threshold nor a {@linkplain #withModel model}, it first learns one from the known rows. The new rows are held
     * in the heap, and the known ones are streamed. No two rows of both may have one number.
     *
     * @param results takes them in order, on this thread. If the copy is {@link #asking}, each is a question about a match.
     */
    public void assign(
            RowSource known, RowSource arrivals, Numbering numbering, Consumer<Assigned> results, Listener listener)
            throws IOException {
        settings.check(MatchingSettings.Task.ASSIGN);
        MatchingSettings complete = settings.copy();
        boolean learns = settings.measure == null && settings.model == null;
        if (learns) {
            // Asking a question saves the grouping.
            with(changed -> changed.chains = true)
                    .asking(1)
                    .handingOverModel(model -> complete.model = model.saved())
                    .dedup(known, null, new Listener() {});
        }
        try {
            new AssignRun(complete, numbering, listener).run(known, arrivals, learns, results);
        } catch (LimitException e) {
            throw new LimitExceededException(e);
        }
    }

    private Matching with(Consumer<MatchingSettings> change) {
        MatchingSettings changed = settings.copy();
        change.accept(changed);
        return new Matching(changed);
    }

    private static int atLeastOne(String name, int value) {
        if (value < 1) {
            throw new IllegalArgumentException(name + " must be at least 1, but is " + value);
        }
        return value;
    }
}
