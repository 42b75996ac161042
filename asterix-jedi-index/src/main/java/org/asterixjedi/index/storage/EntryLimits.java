package org.asterixjedi.index.storage;

import java.util.Locale;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.asterixjedi.internal.jsim.DocumentKeys;

/**
 * What one record may add to an index. Only new versions are held to it, so a stored record can always be deleted.
 *
 * @param maxOwnerBytes for the primary key and any filter value, which every entry repeats
 * @param pathText names the index in an error
 */
public record EntryLimits(int maxOwnerBytes, boolean filtered, String pathText) {
    /** A record's entries are all logged, and stay in memory until it commits. */
    private static final int MAX_MEGABYTES = 32;

    /** A flush halts the node on a key of half a page. A quarter leaves room for three in each inner page. */
    static EntryLimits of(int pageSize, boolean filtered, String pathText) {
        return new EntryLimits(pageSize / 4, filtered, pathText);
    }

    /** Fails unless the index can hold an entry like this one for each of the keys. */
    public void require(DocumentKeys keys, IndexEntry entry) throws HyracksDataException {
        long ownerBytes = 0;
        for (int field = 1; field < entry.getFieldCount(); field++) {
            ownerBytes += entry.getFieldLength(field);
        }
        if (ownerBytes > maxOwnerBytes) {
            throw RecordKeys.refusal(
                    pathText,
                    String.format(
                            Locale.ROOT,
                            "it has a primary key of more than %,d bytes%s, a quarter of storage.buffercache.pagesize",
                            maxOwnerBytes,
                            filtered ? " counting the filter's value" : ""));
        }
        long entryBytes = entry.getFieldLength(0) + ownerBytes;
        if (keys.count() * entryBytes > (long) MAX_MEGABYTES << 20) {
            throw RecordKeys.refusal(
                    pathText,
                    String.format(
                            Locale.ROOT,
                            "it needs entries of more than %d MB: %,d of %,d bytes each, as each repeats the primary key",
                            MAX_MEGABYTES,
                            keys.count(),
                            entryBytes));
        }
    }
}
