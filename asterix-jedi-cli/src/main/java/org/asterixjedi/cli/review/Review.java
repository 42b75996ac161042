package org.asterixjedi.cli.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.asterixjedi.Matching;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.compare.Job.Question;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;

/** Asks a person about pairs, one at a time. After each round the matcher learns from the answers, and picks new pairs. */
public final class Review {
    private static final int ROUND = 10;
    private static final String PROMPT = "The same? (y)es, (n)o, (s)kip, (u)ndo or (f)inish, then Enter: ";
    private static final List<String> REPLIES = List.of("yes", "no", "skip", "undo", "finish");

    private record Done(Question question, boolean answered) {}

    private final Job job;
    private final Matching matching;
    private final AnswersFile file;
    private final Terminal terminal;
    private final Deque<Question> waiting = new ArrayDeque<>();
    /** The latest first. */
    private final Deque<Done> done = new ArrayDeque<>();

    public Review(Job job, Matching matching, AnswersFile file, Terminal terminal) {
        this.job = job;
        this.matching = matching;
        this.file = file;
        this.terminal = terminal;
    }

    /** Returns when the user has finished, or no question is left. If the rows came on standard input, it opens the keyboard. */
    public void run(boolean inputIsTaken) {
        try (InputStream keyboard = inputIsTaken ? new FileInputStream("/dev/tty") : null) {
            BufferedReader replies =
                    new BufferedReader(new InputStreamReader(keyboard == null ? terminal.in() : keyboard, UTF_8));
            boolean goesOn = true;
            while (goesOn && hasQuestion()) {
                goesOn = ask(waiting.element(), replies);
            }
        } catch (IOException e) {
            throw new UserError("--review cannot read the terminal: " + e.getMessage(), e);
        }
    }

    private boolean hasQuestion() {
        if (waiting.isEmpty()) {
            int skipped =
                    (int) done.stream().filter(earlier -> !earlier.answered).count();
            job.questions(matching.withAnswers(file.answers()), ROUND + skipped).stream()
                    .filter(next -> done.stream()
                            .noneMatch(earlier ->
                                    earlier.question.left() == next.left() && earlier.question.right() == next.right()))
                    .limit(ROUND)
                    .forEach(waiting::add);
        }
        if (waiting.isEmpty()) {
            terminal.say("jedi: no question is left");
        }
        return !waiting.isEmpty();
    }

    /** False if the user has finished. */
    private boolean ask(Question question, BufferedReader replies) throws IOException {
        terminal.say("\nQuestion " + (done.size() + 1) + ", with a probability of "
                + Math.round(100 * question.probability()) + "%");
        terminal.say(SideBySide.of(
                job.left().nameOf(question.left()),
                question.leftDocument(),
                job.right().nameOf(question.right()),
                question.rightDocument()));
        String reply = readReply(replies);
        switch (reply) {
            case "yes", "no" -> answer(question, reply.equals("yes"));
            case "skip" -> done.push(new Done(waiting.remove(), false));
            case "undo" -> undo();
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Any start of a reply will do, and the end of the input finishes. */
    private String readReply(BufferedReader replies) throws IOException {
        while (true) {
            terminal.prompt(PROMPT);
            String typed = Objects.requireNonNullElse(replies.readLine(), "finish")
                    .strip()
                    .toLowerCase(Locale.ROOT);
            for (String reply : REPLIES) {
                if (!typed.isEmpty() && reply.startsWith(typed)) {
                    return reply;
                }
            }
        }
    }

    /** An answer that contradicts the others would make the file useless, so it is checked before it is written. */
    private void answer(Question question, boolean same) {
        List<Matching.Answer> all = new ArrayList<>(file.answers());
        all.add(new Matching.Answer(question.leftDocument(), question.rightDocument(), same, "this one"));
        try {
            job.checkAnswers(matching.withAnswers(all));
        } catch (UserError e) {
            terminal.say("jedi: not saved, as " + e.getMessage());
            return;
        }
        file.add(question.leftDocument(), question.rightDocument(), same);
        done.push(new Done(waiting.remove(), true));
    }

    private void undo() {
        Done last = done.poll();
        if (last == null) {
            terminal.say("jedi: there is nothing to undo");
            return;
        }
        if (last.answered) {
            file.removeLast();
        }
        waiting.push(last.question);
    }
}
