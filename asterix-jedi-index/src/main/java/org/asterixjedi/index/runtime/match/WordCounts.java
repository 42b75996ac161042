package org.asterixjedi.index.runtime.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.LabelHash;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.FrequencyCounter;

/**
 * Gets a {@link FrequencyCounter}'s result for rows on many partitions. Each word's counts meet on one of them. Each of
 * those sends its commonest words to partition 0, which sends the commonest of all to all.
 */
final class WordCounts {
    private record Count(String word, long documents) {}

    private final Map<String, Long> unsent = new HashMap<>();
    private final NavigableSet<Count> commonest = new TreeSet<>(
            Comparator.<Count>comparingLong(count -> -count.documents).thenComparing(Count::word));

    void add(Tree document, Outbox next) throws IOException {
        for (String word : DocumentWords.sorted(document)) {
            if (word.codePointCount(0, word.length()) <= FrequencyCounter.LONGEST_WORD) {
                unsent.merge(word, 1L, Long::sum);
            }
        }
        if (unsent.size() > FrequencyCounter.MOST_WORDS) {
            flush(next);
        }
    }

    void flush(Outbox next) throws IOException {
        for (Map.Entry<String, Long> count : unsent.entrySet()) {
            long hash = LabelHash.mix(count.getKey().hashCode()) >>> 1;
            next.send(next.receiverOf((int) hash), hash, Messages.of(UTF_8.encode(count.getKey()), count.getValue()));
        }
        unsent.clear();
    }

    /** Adds up what {@link #flush} has sent. */
    void addUp(Inbox inbox) throws IOException {
        while (inbox.hasNext()) {
            Map<String, Long> sums = new HashMap<>();
            for (ByteBuffer message : inbox.take(inbox.nextKey())) {
                sums.merge(UTF_8.decode(Messages.part(message)).toString(), message.getLong(), Long::sum);
            }
            sums.forEach(this::keep);
        }
    }

    /** Takes a message of {@link #send}. */
    void receive(ByteBuffer message) {
        keep(UTF_8.decode(Messages.part(message)).toString(), message.getLong());
    }

    private void keep(String word, long documents) {
        if (documents > 1
                && commonest.add(new Count(word, documents))
                && commonest.size() > FrequencyCounter.MOST_WORDS) {
            commonest.pollLast();
        }
    }

    /** Sends the commonest words to the first receivers. */
    void send(int receivers, Outbox next) throws IOException {
        for (Count count : commonest) {
            ByteBuffer message = Messages.of(UTF_8.encode(count.word), count.documents);
            for (int receiver = 0; receiver < receivers; receiver++) {
                next.send(receiver, Messages.WORD, message);
            }
        }
        commonest.clear();
    }

    /** The commonest first. This lets go of them. */
    Map<String, Long> take() {
        Map<String, Long> words = new LinkedHashMap<>();
        commonest.forEach(count -> words.put(count.word, count.documents));
        commonest.clear();
        return words;
    }
}
