package org.asterixjedi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.asterixjedi.internal.assign.ModelScoring;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.MemoryEntries;
import org.asterixjedi.internal.resolve.AverageLinkage;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.search.TreeSearch;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Known documents in memory, each with its group, to which new ones are assigned by a {@link MatchModel}. A document never
 * changes its group. Threads may share a list, and their calls take turns. For a threshold, see {@link JsonIndex#assign}.
 *
 * <pre>{@code
 * MasterList<String> customers = model.newMasterList();
 * customers.add("c1", known, "c1");
 * String group = customers.assign("c2", arrival).group();
 * }</pre>
 *
 * @param <K> the type of the ids of documents and groups
 */
public final class MasterList<K> {
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Known<K>(K id, K group, long[] agreed) {}

    private final MatchModel model;
    private final Set<K> ids = new HashSet<>();
    private final List<Known<K>> known = new ArrayList<>();
    private final List<Tree> documents = new ArrayList<>();

    /** Built for the first arrival, as that is quicker than one document at a time. */
    private @Nullable MemoryEntries entries;

    private @Nullable TreeSearch search;

    MasterList(MatchModel model) {
        this.model = model;
    }

    /** Adds a document whose group is known. The id must be new. */
    public synchronized void add(K id, String json, K group) {
        add(id, model.read(json, "the document of " + id), group);
    }

    /** Adds a document to the group of its likeliest match, or to a new group with its own id. Of equal matches, the earliest wins. */
    public synchronized JsonIndex.Assignment<K> assign(K id, String json) {
        Reading.Parsed arrival = model.read(json, "the document of " + id);
        if (search == null) {
            entries = new MemoryEntries(documents, IndexFormat.WORDS);
            search = new TreeSearch(documents, entries, new ModelScoring(model.saved()), 0);
        }
        List<Neighbour> found = search.nearest(
                arrival.tree(),
                NeighbourSearch.ALL,
                -model.saved().cut(),
                at -> AverageLinkage.agree(arrival.agreed(), known.get(at).agreed));
        Optional<Neighbour> best = found.stream().findFirst();
        K group = best.map(match -> known.get(match.document()).group).orElse(id);
        add(id, arrival, group);
        return new JsonIndex.Assignment<>(
                group, best.map(match -> new JsonIndex.Match<>(known.get(match.document()).id, -match.rankKey())));
    }

    private void add(K id, Reading.Parsed document, K group) {
        if (!ids.add(id)) {
            throw new IllegalArgumentException("the id " + id + " is in the list already");
        }
        if (entries != null) {
            entries.add(document.tree(), documents.size());
        }
        known.add(new Known<>(id, group, document.agreed()));
        documents.add(document.tree());
    }
}
