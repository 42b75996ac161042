package org.asterixjedi.index.runtime.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.util.CleanupUtils;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.internal.match.run.Answers;
import org.asterixjedi.internal.match.run.MatchSpec;
import org.asterixjedi.internal.spill.RowBytes;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.CommonWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/**
 * One partition's share of a call. The core knows rows by their numbers, so four steps come before its own:
 *
 * <ol>
 *   <li>Keeps its rows and the answers. Sends the rows' ids to partition 0.
 *   <li>Partition 0 sorts the ids, and sends each row its number.
 *   <li>Sets up the core, which must be there on all partitions before any sends to it.
 *   <li>Hands the rows to the core.
 * </ol>
 *
 * The first three also {@linkplain WordCounts count words}. For questions, a last step adds the documents.
 */
final class MatchHost implements MatchJob.Host {
    static final int STEPS_BEFORE_CORE = 4;

    /** The matcher or a threshold, on one partition. Its last step sends the results from partition 0. */
    interface Core extends Closeable {
        /** Rows come in the order of their numbers. */
        void add(int side, int row, Tree document, long[] agreed, Outbox next) throws IOException;

        default void finishInput(Outbox next) throws IOException {}

        Step step(int position, Consumer<String> warnings, Outbox next) throws IOException;
    }

    private final MatchJob job;
    private final MatchOptions options;
    private final int number;
    private final Scratch scratch;
    /** By its place: a row's agreed values, its packed tree, and its document as given if questions need it. */
    private final RowBytes rows;

    private final Ids ids;
    private final Inbox wordCounts;
    private final Inbox numbers;
    private final SortedMap<Integer, Answers.Answer> answers = new TreeMap<>();
    private final List<Set<String>> seenPaths = List.of(new HashSet<>(), new HashSet<>());
    private int rowCount;
    private long documents;
    private volatile @Nullable Core core;

    MatchHost(MatchJob job, int number, Scratch scratch) throws IOException {
        this.job = job;
        this.options = job.options();
        this.number = number;
        this.scratch = scratch;
        rows = new RowBytes(scratch, job.memory() / 8);
        ids = new Ids(options, scratch, job.memory() / 8);
        wordCounts = new Inbox(scratch, job.memory() / 4);
        numbers = new Inbox(scratch, job.memory() / 8);
    }

    @Override
    public Step step(int position, RowProcessor.Task task, Outbox next) throws IOException {
        if (options.questions() > 0 && position == job.steps() - 1) {
            return Messages.step((rank, half) -> addDocument(rank, half, next), () -> {});
        }
        return switch (position) {
            case 0 -> keeping(next);
            case 1 -> number == 0 ? numbering(task.context(), next) : Messages.step((key, message) -> {}, () -> {});
            case 2 -> settingUp();
            case 3 -> Messages.step((key, message) -> {}, () -> feed(next));
            default -> ofCore(position - STEPS_BEFORE_CORE, problem -> options.warn(task.context(), problem), next);
        };
    }

    private Step keeping(Outbox next) {
        return Messages.step(
                (key, message) -> {
                    if (key == Messages.ROW) {
                        next.send(0, key, Messages.of(message.getInt(), Messages.part(message), number, ++rowCount));
                        byte[] row = new byte[message.getInt()];
                        message.get(row);
                        rows.put(rowCount, row, row.length);
                    } else if (key == Messages.ANSWER) {
                        int at = message.getInt();
                        answers.put(
                                at,
                                new Answers.Answer(
                                        message.getLong(),
                                        message.getLong(),
                                        message.getInt() != 0,
                                        "answer " + at,
                                        Messages.copy(Messages.part(message))));
                    } else if (key == Messages.PATH) {
                        seenPaths
                                .get(message.getInt())
                                .add(UTF_8.decode(Messages.part(message)).toString());
                    } else {
                        wordCounts.receive(Messages.of(key, message));
                    }
                },
                () -> {
                    WordCounts words = new WordCounts();
                    words.addUp(wordCounts);
                    wordCounts.close();
                    words.send(1, next);
                });
    }

    private Step numbering(IHyracksTaskContext task, Outbox next) throws IOException {
        IdSorter sorter = new IdSorter(task, job.memory() / 2);
        WordCounts words = new WordCounts();
        return Messages.step(
                (key, message) -> {
                    if (key == Messages.WORD) {
                        words.receive(message);
                    } else {
                        sorter.add(message.getInt(), Messages.part(message), message.rewind());
                    }
                },
                () -> {
                    ids.number(sorter, next);
                    checkPaths();
                    options.leftOut()
                            .filter(path -> ids.count(0) + ids.count(1) > 0
                                    && seenPaths.stream().noneMatch(seen -> seen.contains(path)))
                            .forEach(path -> options.warn(task, "the ignored path " + path + " matched nothing"));
                    words.send(next.receivers(), next);
                    next.broadcast(Messages.DOCUMENTS, Messages.of((long) ids.count(0) + ids.count(1)));
                });
    }

    /** A misspelt path in {@code only} would make all documents equal, and one in {@code agree} would part none. */
    private void checkPaths() throws HyracksDataException {
        List<String> only = options.tree().onlyPaths();
        for (int side = 0; side < options.agreed().size(); side++) {
            List<String> needed = new ArrayList<>(options.agreed().get(side));
            // A path to compare need be on one side only, but each side must have some.
            boolean otherMayHave = options.links() && !Collections.disjoint(only, seenPaths.get(side));
            Set<String> ofOther = ids.count(1 - side) == 0 ? Set.copyOf(only) : seenPaths.get(1 - side);
            only.stream()
                    .filter(path -> !(otherMayHave && ofOther.contains(path)))
                    .forEach(needed::add);
            needed.removeAll(seenPaths.get(side));
            if (ids.count(side) > 0 && !needed.isEmpty()) {
                throw options.error(side, "no", "has the member " + needed.get(0) + ", which the options name");
            }
        }
    }

    private Step settingUp() {
        WordCounts words = new WordCounts();
        return Messages.step(
                (key, message) -> {
                    if (key == Messages.WORD) {
                        words.receive(message);
                    } else if (key == Messages.DOCUMENTS) {
                        documents = message.getLong();
                    } else {
                        numbers.receive(Messages.of(key, message));
                    }
                },
                () -> {
                    long memory = job.memory() / 4 * 3;
                    if (options.measure() == null) {
                        MatchSpec spec = new MatchSpec(
                                options.task(),
                                options.limit(),
                                checkedAnswers(),
                                options.questions(),
                                Stream.concat(
                                                options.tree().onlyPaths().stream(),
                                                options.agreed().stream().flatMap(List::stream))
                                        .toList(),
                                memory);
                        core = new ByMatcher(
                                spec, options, CommonWords.of(documents, words.take()), number, ids, scratch);
                    } else {
                        WordFrequencies frequencies = Objects.requireNonNullElse(
                                options.frequencies(),
                                WordFrequencies.read(Map.of(
                                        WordFrequencies.DOCUMENTS, documents, WordFrequencies.WORDS, words.take())));
                        core = new ByThreshold(options, frequencies, memory, number, ids, scratch);
                    }
                });
    }

    private Answers checkedAnswers() throws HyracksDataException {
        try {
            return Answers.of(List.copyOf(answers.values()), options.task());
        } catch (IllegalArgumentException e) {
            throw options.error(e.getMessage());
        }
    }

    private void feed(Outbox next) throws IOException {
        Core target = Objects.requireNonNull(core);
        TreePacker packer = new TreePacker();
        Tree tree = new Tree();
        while (numbers.hasNext()) {
            long key = numbers.nextKey();
            ByteBuffer row = row(numbers.take(key).get(0).getInt());
            long[] agreed = Messages.longs(Messages.part(row));
            target.add((int) (key % 2), (int) (key / 2), packer.unpack(Messages.part(row), 0, tree), agreed, next);
        }
        target.finishInput(next);
        numbers.close();
        if (options.questions() == 0) {
            rows.close();
        }
    }

    /** All steps of a job are made at its start, when there is no core yet. */
    private Step ofCore(int position, Consumer<String> warnings, Outbox next) {
        return new Step() {
            private @Nullable Step step;

            @Override
            public void receive(ByteBuffer block) throws IOException {
                step().receive(block);
            }

            @Override
            public void finish() throws IOException {
                step().finish();
            }

            private Step step() throws IOException {
                step = step == null ? Objects.requireNonNull(core).step(position, warnings, next) : step;
                return step;
            }
        };
    }

    private void addDocument(long rank, ByteBuffer half, Outbox next) throws IOException {
        ByteBuffer document = Messages.of(Messages.part(row(half.getInt()), 2));
        next.keyed(0, rank, half.remaining() + document.remaining()).put(half).put(document);
    }

    private ByteBuffer row(int place) throws IOException {
        return ByteBuffer.wrap(Objects.requireNonNull(rows.get(place)));
    }

    @Override
    public void close() {
        Stream.of(rows, ids, wordCounts, numbers).forEach(file -> CleanupUtils.close(file, null));
        CleanupUtils.close(core, null);
    }
}
