package org.asterixjedi.cli.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.asterixjedi.Matching.Answer;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.support.UserError;

/** The file of {@code --answers}: JSON Lines, to which each new answer is written through at once. */
public final class AnswersFile {
    private final Path path;
    private final List<Answer> answers = new ArrayList<>();
    /** The file's length before each answer that has been added, the latest first. */
    private final Deque<Long> lengths = new ArrayDeque<>();

    private int lines;

    /** Reads the file. If it is to be added to, it is created if need be. */
    public AnswersFile(Path path, boolean toAdd, Job job) {
        this.path = path;
        try {
            if (toAdd) {
                Files.write(path, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
            Files.readString(path).replaceFirst("^\\uFEFF", "").lines().forEach(this::read);
        } catch (IOException e) {
            throw failure(toAdd ? "use" : "read", e);
        }
        if (!answers.isEmpty()) {
            Collections.copy(answers, job.aboutRows(answers));
        }
    }

    private void read(String line) {
        lines++;
        if (line.isBlank()) {
            return;
        }
        Document answer = Document.ofLine(path.toString(), lines, line);
        String left = answer.member(JsonPointer.compile("/left_document"));
        String right = answer.member(JsonPointer.compile("/right_document"));
        String same = answer.member(JsonPointer.compile("/same"));
        if (left == null || right == null || !("true".equals(same) || "false".equals(same))) {
            throw new UserError(answer.where() + ": an answer needs "
                    + (left == null || right == null
                            ? "\"left_document\" and \"right_document\""
                            : "\"same\": true or \"same\": false"));
        }
        answers.add(new Answer(left, right, Boolean.parseBoolean(same), nameOf(lines)));
    }

    private String nameOf(int line) {
        return "line " + line + " of " + path;
    }

    public List<Answer> answers() {
        return List.copyOf(answers);
    }

    /** One write adds the whole line, and it is on the disk on return. */
    void add(String left, String right, boolean same) {
        String line = "{\"left_document\":" + left + ",\"right_document\":" + right + ",\"same\":" + same + "}\n";
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rwd")) {
            long length = file.length();
            file.seek(Math.max(0, length - 1));
            boolean lacksLineEnd = length > 0 && file.read() != '\n';
            try {
                file.write(((lacksLineEnd ? "\n" : "") + line).getBytes(UTF_8));
            } catch (IOException e) {
                file.setLength(length);
                throw e;
            }
            lengths.push(length);
        } catch (IOException e) {
            throw failure("write", e);
        }
        answers.add(new Answer(left, right, same, nameOf(++lines)));
    }

    /** Takes back the answer that was added last. */
    void removeLast() {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rwd")) {
            file.setLength(lengths.pop());
        } catch (IOException e) {
            throw failure("write", e);
        }
        answers.remove(answers.size() - 1);
        lines--;
    }

    private UserError failure(String verb, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "no such file or folder"
                : cause instanceof AccessDeniedException
                        ? "permission denied"
                        : cause instanceof CharacterCodingException ? "it is not UTF-8" : cause.getMessage();
        return new UserError("--answers cannot " + verb + " " + path + ": " + reason, cause);
    }
}
