package org.asterixjedi.internal.match;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;

/**
 * One partition's share of the matcher. Rows come in through {@link MatchInput}s, and then come the steps. Each gathers
 * its messages in an {@link Inbox}, and reads them when the step before has finished on all partitions.
 *
 * <p>No result depends on the number of partitions or on the order of arrival: an inbox sorts its messages, samples go by
 * hashes, and sums across partitions are of whole numbers.
 */
public final class MatchPartition implements Closeable {
    public static final int STEPS = 16;

    private interface Work {
        void run(Inbox inbox, Outbox next) throws IOException;
    }

    private final Workspace workspace;
    private final Census census;
    private final Candidates candidates;
    private final Scores scores;

    public MatchPartition(MatchSpec spec, int number, Scratch scratch) {
        workspace = new Workspace(spec, number, scratch);
        census = new Census(workspace);
        candidates = new Candidates(workspace, census);
        scores = new Scores(workspace, census, candidates);
    }

    /** The step at a position from 0. Only the last of partition 0 reports results, and it sends nothing. */
    public Step step(int position, MatchResults results, Outbox next) throws IOException {
        Work work = List.<Work>of(
                        census::findCopies,
                        census::count,
                        census::addUpCounts,
                        candidates::enterLists,
                        candidates::searchLists,
                        candidates::chooseNearest,
                        candidates::sendProfiles,
                        candidates::learnFields,
                        scores::compare,
                        Competitors::answer,
                        scores::guess,
                        scores::reestimate,
                        scores::reestimate,
                        (inbox, outbox) -> scores.judge(inbox, outbox, results),
                        scores::correct,
                        (inbox, outbox) -> decide(inbox, results))
                .get(position);
        Inbox inbox = workspace.newInbox();
        return Step.of(inbox::receive, () -> {
            try (inbox) {
                work.run(inbox, next);
            }
        });
    }

    private void decide(Inbox inbox, MatchResults results) throws IOException {
        if (workspace.number == 0) {
            Answers answers = workspace.spec.answers();
            results.learned(
                    scores.trust(),
                    answers.size() - answers.known(census.answered).size());
            int lastId = inbox.take(Workspace.Summary.LAST_ID.key()).stream()
                    .mapToInt(ByteBuffer::getInt)
                    .max()
                    .orElse(0);
            new Decision(workspace, lastId / 2, candidates.fields(), results).run(inbox);
        }
    }

    @Override
    public void close() throws IOException {
        workspace.close();
    }
}
