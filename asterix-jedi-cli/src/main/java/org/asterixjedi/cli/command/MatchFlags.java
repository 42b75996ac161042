package org.asterixjedi.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.asterixjedi.Jedi;
import org.asterixjedi.Matching;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.review.AnswersFile;
import org.asterixjedi.cli.review.Review;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that {@code dedup} and {@code link} share: where rows must agree, and the matcher's cut, questions and answers. */
final class MatchFlags {
    @Option(
            names = "--agree",
            paramLabel = "PATH",
            description = "Two rows whose values here differ are no pair. For link also LEFT=RIGHT. May be repeated.")
    private List<String> agreed = new ArrayList<>();

    @Option(
            names = "--probability",
            paramLabel = "P",
            converter = Arguments.Fraction.class,
            description = "With no threshold: the least probability of a match, from 0 to 1. Default: 0.5")
    private @Nullable Double probability;

    @Option(
            names = "--questions",
            paramLabel = "N",
            description = "Print no result, but the N pairs whose answers would help most.")
    private @Nullable Integer questions;

    @Option(
            names = "--answers",
            paramLabel = "FILE",
            description =
                    "Learn from, and obey, lines of {\"left_document\", \"right_document\", \"same\": true or false}.")
    private @Nullable Path answersFile;

    @Option(
            names = "--review",
            description = "Ask about pairs on the terminal first, and add the answers to --answers.")
    private boolean review;

    private int answerCount;

    /** The Java API with these flags, but for the answers. Wrong flags fail here, before any work. */
    Matching matching(Jedi jedi, @Nullable Criterion criterion, boolean links, Terminal terminal) {
        check(criterion != null, terminal);
        Matching matching = jedi.withMemoryBudget(Criterion.COMPARISON_MEMORY).matching();
        for (String paths : agreed) {
            String[] sides = paths.split("=(?=/)", 2);
            if (sides.length > 1 && !links) {
                throw new UserError("--agree LEFT=RIGHT is for link; dedup takes one path");
            }
            for (String path : sides) {
                if (Arguments.pointer("--agree", path).matches()) {
                    throw new UserError("--agree must name a member, such as /country");
                }
            }
            matching = matching.agreeingOn(sides[0], sides[sides.length - 1]);
        }
        matching = probability == null ? matching : matching.withProbability(probability);
        return criterion == null ? matching : criterion.applyTo(matching);
    }

    private void check(boolean hasMeasure, Terminal terminal) {
        if (hasMeasure && (probability != null || questions != null || answersFile != null || review)) {
            throw new UserError("--probability, --questions, --answers and --review are for the matcher,"
                    + " which runs if there is no threshold and no --top");
        }
        if (questions != null && (questions < 1 || review)) {
            throw new UserError(
                    review
                            ? "give either --questions or --review"
                            : "--questions must be at least 1, not " + questions);
        }
        if (review && answersFile == null) {
            throw new UserError("--review needs a file to keep your answers in, as in --answers answers.jsonl");
        }
        if (review && !terminal.isWatched()) {
            throw new UserError("--review needs a terminal; without one, --questions N prints the pairs to answer");
        }
    }

    /** Adds the answers of the file, and with {@code --review} those that the user gives now. */
    Matching withAnswers(Matching matching, Job job, List<String> inputs, Terminal terminal) {
        if (answersFile == null) {
            return matching;
        }
        AnswersFile file = new AnswersFile(answersFile, review, job);
        job.checkAnswers(matching.withAnswers(file.answers()));
        if (review) {
            new Review(job, matching, file, terminal).run(inputs.contains("-"));
        }
        answerCount = file.answers().size();
        return matching.withAnswers(file.answers());
    }

    boolean asksQuestions() {
        return questions != null;
    }

    void printQuestions(Matching matching, Job job, Results results, Output output, Terminal terminal) {
        List<Job.Question> asked = job.questions(matching, Objects.requireNonNull(questions));
        asked.forEach(results.questions());
        terminal.summarize(job.summary() + "; " + Text.count(asked.size(), "question") + summary(job)
                + (asked.isEmpty()
                        ? "; no pair of rows is alike and still open"
                        : "; add \"same\": true or false to each, and give them to --answers")
                + output.finish());
    }

    /** Such as "; 12 answers, 2 of them about documents that are gone", and what was left out; or nothing. */
    String summary(Job job) {
        int gone = job.unusedAnswers() - job.oneSidedAnswers();
        return job.leftOutSummary()
                + (answersFile == null ? "" : "; " + Text.count(answerCount, "answer"))
                + (gone == 0
                        ? ""
                        : ", " + Text.number(gone) + " of them about documents that are gone, which still teach")
                + (job.oneSidedAnswers() == 0
                        ? ""
                        : ", " + Text.number(job.oneSidedAnswers())
                                + " of them about two documents of one file, which link cannot pair");
    }

    /** Why the matcher has found nothing, and what to try. */
    String adviceOnNoPair() {
        return "; none reached a probability of " + (probability == null ? "0.5" : probability.toString())
                + (agreed.isEmpty() ? "" : " and agreed") + ", and --questions 5 shows the closest calls";
    }
}
