package org.asterixjedi.internal.match.run;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.RowMaker;
import org.asterixjedi.internal.match.learn.Learner;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.resolve.AverageLinkage;
import org.asterixjedi.internal.tree.Tree;

/** What a person has said about pairs of documents. It knows documents by their fingerprints, not by their rows. */
public final class Answers {
    /**
     * One answer, with what to call it in an error, such as "line 3".
     *
     * @param rows the {@link RowLayout}s of its two documents, so that it teaches even when they are gone
     */
    public record Answer(long one, long other, boolean same, String name, ByteBuffer rows) {
        /** When grouping, both documents are left ones. */
        public static Answer of(
                Tree left,
                long[] leftAgreed,
                Tree right,
                long[] rightAgreed,
                boolean links,
                boolean same,
                String name) {
            if (same && !AverageLinkage.agree(leftAgreed, rightAgreed)) {
                throw new IllegalArgumentException(
                        name + " says that two documents are the same, but they differ where rows must agree");
            }
            RowMaker maker = new RowMaker((path, text) -> {});
            ByteBuffer first = new RowLayout().write(maker.read(left, leftAgreed));
            ByteBuffer second = new RowLayout().write(maker.read(right, rightAgreed));
            return new Answer(
                    Fingerprints.of(left, false, leftAgreed),
                    Fingerprints.of(right, links, rightAgreed),
                    same,
                    name,
                    ByteBuffer.allocate(first.remaining() + second.remaining())
                            .put(first)
                            .put(second)
                            .flip());
        }
    }

    /** An answer whose documents are in the input, by their ids. */
    record Known(int one, int other, boolean same) {}

    /** The answers about each document. */
    private final Map<Long, List<Answer>> byDocument = new HashMap<>();

    private final List<Answer> all;

    private Answers(List<Answer> answers) {
        all = List.copyOf(answers);
        for (Answer answer : answers) {
            byDocument
                    .computeIfAbsent(answer.one, document -> new ArrayList<>())
                    .add(answer);
            byDocument
                    .computeIfAbsent(answer.other, document -> new ArrayList<>())
                    .add(answer);
        }
    }

    /** Throws an {@link IllegalArgumentException} that names them, if some answers cannot all be obeyed. */
    public static Answers of(List<Answer> given, MatchSpec.Task task) {
        Answers answers = new Answers(given);
        for (Answer answer : given) {
            List<Answer> against = answer.same ? answers.otherPartner(answer, task) : answers.chainOfYes(answer, task);
            if (!against.isEmpty()) {
                String names = given.stream()
                        .filter(one -> one.equals(answer) || against.contains(one))
                        .map(Answer::name)
                        .collect(Collectors.joining(", "));
                throw new IllegalArgumentException("these answers contradict each other: " + names
                        + (answer.same ? "; they give one row two partners" : ""));
            }
        }
        return answers;
    }

    private List<Answer> otherPartner(Answer yes, MatchSpec.Task task) {
        return task == MatchSpec.Task.GROUPS
                ? List.of()
                : Stream.concat(
                                of(yes.one).filter(answer -> answer.other != yes.other),
                                of(yes.other)
                                        .filter(answer -> answer.one != yes.one && task == MatchSpec.Task.ONE_TO_ONE))
                        .filter(Answer::same)
                        .limit(1)
                        .toList();
    }

    /** The answers of "same" that lead from one document of a "not the same" to the other. */
    private List<Answer> chainOfYes(Answer no, MatchSpec.Task task) {
        Map<Long, List<Answer>> chains = new HashMap<>();
        Deque<Long> reached = new ArrayDeque<>(List.of(no.one));
        while (!reached.isEmpty() && !chains.containsKey(no.other)) {
            long from = reached.remove();
            List<Answer> chain = chains.getOrDefault(from, List.of());
            of(from).filter(Answer::same).forEach(yes -> {
                long to = yes.one == from ? yes.other : yes.one;
                if (chains.putIfAbsent(
                                        to,
                                        Stream.concat(chain.stream(), Stream.of(yes))
                                                .toList())
                                == null
                        && task == MatchSpec.Task.GROUPS) {
                    reached.add(to);
                }
            });
        }
        return chains.getOrDefault(no.other, List.of());
    }

    private Stream<Answer> of(long document) {
        return byDocument.getOrDefault(document, List.of()).stream();
    }

    /** Whether an answer has the document, on either side. */
    boolean names(long fingerprint) {
        return !all.isEmpty() && (byDocument.containsKey(fingerprint) || byDocument.containsKey(fingerprint ^ 1));
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** Gives the other document of each answer about one, and whether they are the same. */
    public void forEachAbout(long document, BiConsumer<Long, Boolean> action) {
        of(document).forEach(answer -> action.accept(answer.one == document ? answer.other : answer.one, answer.same));
    }

    /** A model that has learned from these answers too. */
    public Model teach(Model model) {
        return isEmpty() ? model : Learner.taught(model, examples(_ -> List.of()));
    }

    Optional<Boolean> about(long one, long other) {
        return of(one).filter(answer -> answer.one == one && answer.other == other)
                .map(Answer::same)
                .findFirst();
    }

    /** In an order that does not depend on the given one. An answer that is there twice teaches once. */
    List<Learner.Example> examples(LongFunction<List<Row>> candidates) {
        Map<List<Long>, Learner.Example> examples = new LinkedHashMap<>();
        all.stream()
                .sorted(Comparator.comparingLong(Answer::one).thenComparingLong(Answer::other))
                .forEachOrdered(answer -> {
                    ByteBuffer rows = answer.rows.duplicate();
                    examples.put(
                            List.of(answer.one, answer.other),
                            new Learner.Example(
                                    RowLayout.read(rows),
                                    RowLayout.read(rows),
                                    answer.same,
                                    candidates.apply(answer.one),
                                    candidates.apply(answer.other)));
                });
        return List.copyOf(examples.values());
    }

    int unused(Map<Long, Integer> ids) {
        return all.size() - known(ids).size();
    }

    /** The number of unused answers whose two documents are both on the left, or both on the right. */
    int oneSided(Map<Long, Integer> ids) {
        return (int) all.stream()
                .filter(answer -> ids.containsKey(answer.one)
                        ? !ids.containsKey(answer.other) && ids.containsKey(answer.other ^ 1)
                        : ids.containsKey(answer.other) && ids.containsKey(answer.one ^ 1))
                .count();
    }

    List<Known> known(Map<Long, Integer> ids) {
        List<Known> known = new ArrayList<>();
        for (Answer answer : all) {
            Integer one = ids.get(answer.one);
            Integer other = ids.get(answer.other);
            if (one != null && other != null) {
                known.add(new Known(one, other, answer.same));
            }
        }
        return known;
    }
}
