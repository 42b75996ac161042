package org.asterixjedi.internal.match.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;

/**
 * One partition's share of the matcher. Rows come in through {@link MatchInput}s, and then come the steps. Each gathers
 * its messages in an {@link Inbox}, and reads them when the step before has finished on all partitions.
 *
 * <p>No result depends on the partitions or on the order of the rows: an inbox sorts its messages, rows are known by
 * their content, and all sums of fractions are taken on one partition.
 */
public final class MatchPartition implements Closeable {
    public static final int STEPS = 10;

    /** The step after this one goes on reading its inbox. */
    private static final int LEARNING = 7;

    private interface Work {
        void run(Inbox inbox, Outbox next) throws IOException;
    }

    private final Workspace workspace;
    private final Census census;
    private final Search search;
    private final Judging judging;

    public MatchPartition(MatchSpec spec, int number, Scratch scratch) {
        workspace = new Workspace(spec, number, scratch);
        census = new Census(workspace);
        search = new Search(workspace, census);
        judging = new Judging(workspace, census, search);
    }

    /** The step at a position from 0. Only the last of partition 0 reports results, and it sends nothing. */
    public Step step(int position, MatchResults results, Outbox next) throws IOException {
        Work work = List.<Work>of(
                        census::findCopies,
                        census::drawSample,
                        census::survey,
                        search::enterLists,
                        search::searchLists,
                        search::chooseNearest,
                        search::sendRows,
                        judging::learn,
                        judging::score,
                        (inbox, outbox) -> conclude(inbox, results))
                .get(position);
        Inbox inbox = workspace.newInbox();
        return Step.of(inbox::receive, () -> {
            work.run(inbox, next);
            if (position != LEARNING) {
                inbox.close();
            }
        });
    }

    private void conclude(Inbox inbox, MatchResults results) throws IOException {
        if (workspace.number == 0) {
            Answers answers = workspace.spec.answers();
            results.learned(judging.model(), answers.unused(census.answered), answers.oneSided(census.answered));
            new Conclusion(workspace, judging.model(), new Roster(census.places(), inbox), results)
                    .run(inbox, census.documents(search.sampledSide()));
        }
    }

    @Override
    public void close() throws IOException {
        workspace.close();
    }
}
