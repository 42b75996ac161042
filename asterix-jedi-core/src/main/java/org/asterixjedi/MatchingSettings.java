package org.asterixjedi;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.match.run.Answers;
import org.asterixjedi.internal.match.run.MatchSpec;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.OrderedWork;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/** What a {@link Matching} has been told. An instance is changed only before it is shared. */
final class MatchingSettings implements Cloneable {
    static final Scratch SCRATCH = Scratch::inTemporaryFolder;
    /** What each thread's partition may hold before it spills. */
    static final long PARTITION_MEMORY = Runtime.getRuntime().maxMemory() / 4 / OrderedWork.THREADS;
    /** The same for each of the few sorters and stores of a run. */
    static final long STORE_MEMORY = Runtime.getRuntime().maxMemory() / 16;

    TreeOptions options;
    final long comparisonMemory;

    /** Null for the matcher. */
    @Nullable
    Measure measure;

    double limit;
    boolean chains = true;
    /** The links of each left row, or 0 for one to one. */
    int best;

    List<String> leftAgreed = List.of();
    List<String> rightAgreed = List.of();
    OptionalDouble probability = OptionalDouble.empty();
    List<Matching.Answer> answers = List.of();
    int questions;

    @Nullable
    SavedModel model;

    /** Takes the model that a run learns, if that is wanted. */
    @Nullable
    Consumer<MatchModel> modelSink;

    MatchingSettings(TreeOptions options, long comparisonMemory) {
        this.options = options;
        this.comparisonMemory = comparisonMemory;
    }

    MatchingSettings copy() {
        try {
            return (MatchingSettings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    double cut() {
        return probability.orElse(MatchSpec.USUAL_CUT);
    }

    Answers answers(Reading left, Reading right, MatchSpec.Task task) {
        List<Answers.Answer> read = new ArrayList<>();
        for (Matching.Answer answer : answers) {
            Reading.Parsed one = left.parse(answer.left(), answer.name());
            Reading.Parsed other = right.parse(answer.right(), answer.name());
            read.add(Answers.Answer.of(
                    one.tree(),
                    one.agreed(),
                    other.tree(),
                    other.agreed(),
                    task != MatchSpec.Task.GROUPS,
                    answer.same(),
                    answer.name()));
        }
        return Answers.of(read, task);
    }

    /** What a run is to do. */
    enum Task {
        GROUP,
        LINK,
        ASSIGN
    }

    /** Refuses settings that do not go together, or not with the task. */
    void check(Task task) {
        boolean links = task == Task.LINK;
        refuse(
                model != null && (measure != null || task != Task.ASSIGN),
                "a model is for assigning, in place of a threshold");
        refuse(
                modelSink != null && (measure != null || task != Task.GROUP),
                "only the matcher learns a model, from one collection");
        refuse(
                measure != null && (probability.isPresent() || !answers.isEmpty() || questions > 0),
                "a probability, answers and questions are for the matcher, and do not go with a threshold");
        refuse(
                !chains && task != Task.ASSIGN && (links || measure == null),
                "withoutChains is for grouping by a threshold");
        refuse(best > 1 && measure == null, "the matcher gives a left row at most one link; more need a threshold");
        refuse(
                !links && (best > 0 || !leftAgreed.equals(rightAgreed)),
                "keepingBest and a path for each side are for linking");
    }

    private static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new IllegalStateException(message);
        }
    }
}
