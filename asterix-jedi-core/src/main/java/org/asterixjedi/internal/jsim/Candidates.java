package org.asterixjedi.internal.jsim;

import java.util.Arrays;
import org.asterixjedi.internal.spill.IdList;

/**
 * The documents that the lists read so far have not ruled out.
 *
 * <p>This is the label intersection bound, counted in the index: a document that is absent from lists of total weight
 * m is at least {@code m + max(0, its size - the query's size)} edits away. Once the lists weigh more than τ, a
 * document that stood in none of them is ruled out too, and the candidates are complete.
 */
public final class Candidates {
    private final IdSet seen = new IdSet();
    /** For each document seen: the weight of the lists that it stood in, plus the weight that it may miss. */
    private int[] ruledOutBeyond = new int[64];

    private int[] lastList = new int[64];
    private int[] alive = new int[64];
    private int aliveCount;
    private int listsRead;
    private int weightRead;
    private int querySize;
    private int tau;

    void reset(int nodes, int threshold) {
        seen.clear();
        aliveCount = 0;
        listsRead = 0;
        weightRead = 0;
        querySize = nodes;
        tau = threshold;
    }

    void tally(ListReader<?> list, int weight) {
        listsRead++;
        IdList ids = list.ids();
        for (int entry = 0; entry < ids.count(); entry++) {
            int document = seen.find(ids, entry);
            if (document == IdSet.ABSENT) {
                int allowedMisses = tau - Math.max(0, list.leastDocumentSize(entry) - querySize);
                if (weightRead > allowedMisses) {
                    continue;
                }
                document = admit(ids, entry, allowedMisses);
            }
            if (lastList[document] != listsRead) {
                lastList[document] = listsRead;
                ruledOutBeyond[document] += weight;
            }
        }
        weightRead += weight;
        if (areComplete()) {
            dropRuledOut();
        }
    }

    private int admit(IdList ids, int entry, int allowedMisses) {
        int document = seen.add(ids, entry);
        if (document == ruledOutBeyond.length) {
            ruledOutBeyond = Arrays.copyOf(ruledOutBeyond, 2 * document);
            lastList = Arrays.copyOf(lastList, 2 * document);
            alive = Arrays.copyOf(alive, 2 * document);
        }
        ruledOutBeyond[document] = allowedMisses;
        lastList[document] = 0;
        alive[aliveCount++] = document;
        return document;
    }

    private void dropRuledOut() {
        int kept = 0;
        for (int i = 0; i < aliveCount; i++) {
            if (ruledOutBeyond[alive[i]] >= weightRead) {
                alive[kept++] = alive[i];
            }
        }
        aliveCount = kept;
    }

    /** The order of the ids' bytes is close to that of the records, so that fetching reads each page about once. */
    void sortById() {
        seen.ids().sort(alive, aliveCount);
    }

    boolean areComplete() {
        return weightRead > tau;
    }

    int idBytes() {
        return seen.ids().byteCount();
    }

    public int count() {
        return aliveCount;
    }

    /** The list that {@link #id} points into. */
    public IdList ids() {
        return seen.ids();
    }

    public int id(int candidate) {
        return alive[candidate];
    }
}
