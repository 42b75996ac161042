package org.asterixjedi.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The log files of a server under test, which must hold no unexpected failure.
 *
 * <p>A failure is an entry with a stack trace, or of level ERROR or FATAL. It is expected only if
 *
 * <ul>
 *   <li>the server has answered a request with the same root cause, which leaves the verdict to the test that asked;
 *   <li>it is the interrupt that ends the other tasks of a failed or cancelled job, or the clean-up after that;
 *   <li>the engine logs it at the regular end of a node or a feed; or
 *   <li>a test has named it with {@link #expect}.
 * </ul>
 */
public final class ServerLog {
    private static final Pattern ENTRY_START = Pattern.compile("(?m)^(?=[0-9][0-9T:.,-]{11,} )");
    private static final Pattern FAILURE = Pattern.compile("\\A\\S+ (\\[.*?] )?(ERROR|FATAL) |\n\tat ");
    /** The exception that a stack trace starts with, and each of its causes. */
    private static final Pattern EXCEPTION = Pattern.compile("(?m)^Caused by: (.*)|^(\\S.*)\n\tat ");

    private static final Pattern INTERRUPT =
            Pattern.compile("(java\\.lang\\.Interrupted|java\\.nio\\.channels\\.ClosedByInterrupt)Exception.*"
                    + "|(\\S+: )?HYR0058: Task \\S+ was aborted");
    /** An interrupted load finds its files closed, and deletes them twice. Its failure has an entry of its own. */
    private static final Pattern INTERRUPTED_LOAD =
            Pattern.compile("(?s)Deleting non-existing file.*DiskComponentBulkLoader\\.fail\\("
                    + "|JID:[^\n]*Failed to write page[^\n]*\n[^\n]*ClosedChannelException");

    /** The engine logs this as an ERROR whenever a node stops. */
    private static final String CLEAN_STOP = "Stopping instance";

    /** And this when the last message of a feed that ends by itself arrives after the end of its job. */
    private static final String LATE_FEED_MESSAGE = "Entity not found for received message for job";

    private static final String ANSWER = "handleException: ";

    private final Path folder;
    private final Map<Object, Long> bytesJudged = new HashMap<>();
    private final Set<String> answered = new HashSet<>();
    private final Set<String> expected = ConcurrentHashMap.newKeySet();

    /** Watches every file that is or will be in the folder. */
    public ServerLog(Path folder) {
        this.folder = folder;
    }

    /** The log of an embedded cluster, or of {@code jedi serve}. */
    public static ServerLog inDataFolder(Path data) {
        return new ServerLog(data.resolve("logs"));
    }

    /** Has the next check accept failures with one of the texts: those that a test provokes and no client hears of. */
    public ServerLog expect(String... texts) {
        expected.addAll(List.of(texts));
        return this;
    }

    /** Judges what has been logged since the last call. */
    public void assertClean() throws IOException {
        Map<Object, Long> ends = new HashMap<>();
        List<String> failures = unexpected(ends);
        if (!failures.isEmpty()) {
            // The server may have been half-way through an entry, or about to answer.
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(2));
            failures = unexpected(ends);
        }
        bytesJudged.putAll(ends);
        expected.clear();
        assertThat(failures).as("unexpected failures in the log in %s", folder).isEmpty();
    }

    private List<String> unexpected(Map<Object, Long> ends) throws IOException {
        List<String> failures = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                ENTRY_START
                        .splitAsStream(unjudged(file, ends))
                        .filter(FAILURE.asPredicate())
                        .forEach(failures::add);
            }
        }
        failures.stream()
                .filter(entry -> entry.contains(ANSWER))
                .map(ServerLog::rootCause)
                .forEach(answered::add);
        failures.removeIf(entry -> answered.contains(rootCause(entry))
                || INTERRUPT.matcher(rootCause(entry)).matches()
                || INTERRUPTED_LOAD.matcher(entry).find()
                || entry.strip().endsWith(CLEAN_STOP)
                || entry.contains(LATE_FEED_MESSAGE)
                || expected.stream().anyMatch(entry::contains));
        return failures;
    }

    private String unjudged(Path file, Map<Object, Long> ends) throws IOException {
        // A full log is renamed, and keeps this key.
        Object key = Objects.requireNonNullElse(
                Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
        long start = bytesJudged.getOrDefault(key, 0L);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.skip(start) == start ? in.readAllBytes() : new byte[0];
            ends.put(key, start + bytes.length);
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }

    private static String rootCause(String entry) {
        return EXCEPTION
                .matcher(entry)
                .results()
                .map(found -> Objects.requireNonNullElse(found.group(1), found.group(2)))
                .reduce(entry, (outer, inner) -> inner);
    }
}
