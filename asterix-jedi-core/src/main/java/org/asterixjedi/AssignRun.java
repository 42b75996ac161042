package org.asterixjedi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.asterixjedi.internal.assign.Assigner;
import org.asterixjedi.internal.assign.ModelScoring;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.match.run.Answers;
import org.asterixjedi.internal.match.run.MatchSpec;
import org.asterixjedi.internal.match.run.Questions;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.WordFrequencies;

/** One run of {@link Matching#assign}, with a threshold or a model. */
record AssignRun(MatchingSettings settings, Matching.Numbering numbering, Matching.Listener listener) {
    /** A less likely pair is not worth a question. */
    private static final double LEAST_TO_ASK = 0.001;

    /** @param isTaught whether the model has learned from the answers already */
    void run(RowSource knownRows, RowSource newRows, boolean isTaught, Consumer<Matching.Assigned> results)
            throws IOException {
        Reading known = new Reading(knownRows, settings, settings.leftAgreed, "row");
        Reading arriving = new Reading(newRows, settings, settings.leftAgreed, "row");
        Answers answers = settings.answers(known, known, MatchSpec.Task.GROUPS);
        Scoring scoring = scoring(isTaught ? Answers.of(List.of(), MatchSpec.Task.GROUPS) : answers);
        double limit =
                settings.measure != null ? settings.limit : -(settings.questions > 0 ? LEAST_TO_ASK : settings.cut());

        List<Assigner.Arrival> arrivals = Collections.synchronizedList(new ArrayList<>());
        arriving.read(() -> (row, document, agreed) -> arrivals.add(new Assigner.Arrival(row, document, agreed)));
        if (arrivals.isEmpty()) {
            return;
        }
        arrivals.sort(Comparator.comparingLong(arrival -> numbering.id(arrival.row)));
        Assigner assigner = new Assigner(
                new Assigner.Rules(
                        scoring,
                        limit,
                        settings.chains,
                        answers,
                        numbering::id,
                        numbering::group,
                        settings.comparisonMemory),
                List.copyOf(arrivals));
        known.read(() -> {
            NeighbourSearch<Tree> search = assigner.newSearch();
            return (row, document, agreed) -> assigner.addKnown(row, document, agreed, search);
        });
        Reading.checkPaths(listener, known.and(arriving));
        if (settings.questions > 0) {
            ask(assigner, results);
        } else {
            assigner.finish((arrival, offers) -> results.accept(assigned(scoring, arrival, offers)));
        }
    }

    private Scoring scoring(Answers toLearn) {
        if (settings.measure != null) {
            // Frequencies would change with each arrival.
            return Scoring.of(settings.measure, WordFrequencies.NONE);
        }
        SavedModel saved = Objects.requireNonNull(settings.model);
        SavedModel taught = new SavedModel(
                toLearn.teach(saved.model()), saved.options(), saved.agreed(), saved.cut(), saved.words());
        listener.learned(MatchModel.trust(taught.model()), 0);
        listener.leftOut(taught.model().leftOut());
        return new ModelScoring(taught);
    }

    private Matching.Assigned assigned(Scoring scoring, Assigner.Arrival arrival, List<Assigner.Offer> offers) {
        if (offers.isEmpty()) {
            return new Matching.Assigned(
                    arrival.row, numbering.group(arrival.row), OptionalInt.empty(), Double.NaN, List.of());
        }
        Assigner.Offer best = offers.getFirst();
        double score = best.isAnswered() ? 1 : scoring.measure().rankKey(best.rankKey()) + 0.0;
        Tree match = best.document();
        listener.found(
                best.row(),
                arrival.row,
                score,
                1,
                () -> match != null && scoring instanceof ModelScoring model
                        ? MatchModel.evidence(model.reasons(match, arrival.document))
                        : List.of());
        return new Matching.Assigned(
                arrival.row,
                best.group(),
                OptionalInt.of(best.row()),
                score,
                offers.stream().skip(1).map(Assigner.Offer::group).toList());
    }

    /** Asks only about an arrival's best offer, and not at all if an answer has settled it. */
    private void ask(Assigner assigner, Consumer<Matching.Assigned> results) {
        Questions questions = new Questions(settings.questions);
        assigner.finish((arrival, offers) -> {
            if (!offers.isEmpty() && !offers.getFirst().isAnswered()) {
                double probability = -offers.getFirst().rankKey();
                questions.offer(offers.getFirst().row(), arrival.row, Math.log(probability / (1 - probability)));
            }
        });
        for (Questions.Question asked : questions.chosen()) {
            results.accept(new Matching.Assigned(
                    asked.other(),
                    numbering.group(asked.other()),
                    OptionalInt.of(asked.one()),
                    asked.probability(),
                    List.of()));
        }
    }
}
