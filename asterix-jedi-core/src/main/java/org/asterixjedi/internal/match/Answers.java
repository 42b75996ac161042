package org.asterixjedi.internal.match;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.asterixjedi.internal.graph.AverageLinkage;
import org.asterixjedi.internal.tree.ContentHash;
import org.asterixjedi.internal.tree.Tree;

/** What a person has said about pairs of documents. It knows documents by their fingerprints, not by their rows. */
public final class Answers implements Serializable {
    public static final Answers NONE = new Answers(List.of());

    private static final long serialVersionUID = 1L;

    /** One answer, with what to call it in an error, such as "line 3". */
    public record Answer(long one, long other, boolean same, String name) implements Serializable {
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
            ContentHash hashes = new ContentHash();
            return new Answer(
                    MatchInput.fingerprint(hashes.of(left), false, leftAgreed),
                    MatchInput.fingerprint(hashes.of(right), links, rightAgreed),
                    same,
                    name);
        }
    }

    /** An answer whose documents are in the input, by their ids. */
    record Known(int one, int other, boolean same) {}

    /** The answers about each document. */
    private final HashMap<Long, List<Answer>> byDocument = new HashMap<>();

    private final ArrayList<Answer> all;

    private Answers(List<Answer> answers) {
        all = new ArrayList<>(answers);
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

    boolean names(long fingerprint) {
        return byDocument.containsKey(fingerprint);
    }

    Optional<Boolean> about(long one, long other) {
        return of(one).filter(answer -> answer.one == one && answer.other == other)
                .map(Answer::same)
                .findFirst();
    }

    int size() {
        return all.size();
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
