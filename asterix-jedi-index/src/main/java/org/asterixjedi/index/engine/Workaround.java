package org.asterixjedi.index.engine;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.logging.log4j.LogManager;

/**
 * Every fault of AsterixDB that the extension gets round, under the name that the log and {@code cc.conf} have for it.
 * The page docs/workarounds.md describes each, and names its class.
 */
public enum Workaround {
    EMPTY_OBJECT_PARAMETER(Scope.ALL_WORK),
    INSERTED_ARRAY(Scope.ALL_WORK),
    PARAMETER_IN_AGGREGATE(Scope.ALL_WORK),
    DATASET_IN_AGGREGATE(Scope.ALL_WORK),
    NESTED_SUBQUERY(Scope.ALL_WORK),
    EMPTY_SUBPLAN(Scope.ALL_WORK),
    GEOMETRY_NOTICE(Scope.ALL_WORK),
    FEED_READS_DATASET(Scope.ALL_WORK),
    FEED_FUNCTION_NAME(Scope.ALL_WORK),
    FEED_DURING_BUILD(Scope.ALL_WORK),
    FLUSH_BEFORE_BUILD(Scope.ALL_WORK),
    COMPACT_LOCK(Scope.ALL_WORK),
    LOAD_LOCK(Scope.ALL_WORK),
    RECOVERY(Scope.ALL_WORK),
    DROP_WITHOUT_REPLICAS(Scope.ALL_WORK),
    CORRELATED_SUBQUERY(Scope.OUR_CALLS),
    GROUP_SUBQUERY(Scope.OUR_CALLS),
    ITEM_ORDER(Scope.OUR_CALLS),
    WINDOW_IN_SUBQUERY(Scope.OUR_CALLS),
    SUBQUERY_GUARDS(Scope.OUR_CALLS),
    FILTER_ORDER(Scope.OUR_CALLS),
    OUTER_JOIN(Scope.OUR_CALLS),
    JOIN_PARTITIONING(Scope.OUR_CALLS),
    FAILED_SENDER(Scope.OUR_CALLS),
    MIXED_LIST(Scope.OUR_CALLS),
    ENTRY_LOGGING(Scope.OUR_INDEXES),
    DELETE_VERSION(Scope.OUR_INDEXES),
    PARTIAL_LOAD(Scope.OUR_INDEXES),
    INTERRUPTED_LOAD(Scope.OUR_INDEXES),
    ROLLBACK(Scope.OUR_INDEXES),
    REPEATED_COMPONENT_IDS(Scope.OUR_INDEXES),
    UNOPENED_INDEX(Scope.OUR_INDEXES),
    LONG_KEY(Scope.OUR_INDEXES),
    NESTED_FILTER(Scope.OUR_INDEXES),
    ARRAY_BULK_LOAD(Scope.OUR_INDEXES);

    public static final String SETTING = "jedi.workarounds.off";

    /** What a workaround changes. Only the first kind can be switched off, as our own answers depend on the others. */
    enum Scope {
        ALL_WORK("all work on the cluster"),
        OUR_CALLS("statements that call its functions"),
        OUR_INDEXES("datasets with a JSIM index");

        private final String words;

        Scope(String words) {
            this.words = words;
        }
    }

    private static volatile Set<Workaround> off = Set.of();

    final Scope scope;

    Workaround(Scope scope) {
        this.scope = scope;
    }

    /** Takes the setting's value: names with commas between them. */
    static void switchOff(String names) {
        Set<Workaround> chosen = EnumSet.noneOf(Workaround.class);
        for (String name : StringUtils.split(names, ", ")) {
            Workaround found = EnumUtils.getEnumIgnoreCase(Workaround.class, name);
            if (found == null || found.scope != Scope.ALL_WORK) {
                throw new IllegalArgumentException(SETTING + " names \"" + name + "\", but takes only these: "
                        + names(each -> each.scope == Scope.ALL_WORK));
            }
            chosen.add(found);
        }
        off = chosen;
    }

    static void log() {
        // As a warning, since a stock cluster logs no less than that from classes that are not its own.
        for (Scope scope : Scope.values()) {
            LogManager.getLogger(Workaround.class)
                    .warn(
                            "asterix-jedi's workarounds for {}: {}",
                            scope.words,
                            names(each -> each.scope == scope && each.isOn()));
        }
        if (!off.isEmpty()) {
            LogManager.getLogger(Workaround.class)
                    .warn("asterix-jedi's workarounds that are switched off: {}", names(off::contains));
        }
    }

    private static String names(Predicate<Workaround> wanted) {
        return Stream.of(values()).filter(wanted).map(Workaround::toString).collect(joining(", "));
    }

    public boolean isOn() {
        return !off.contains(this);
    }

    /** Changes the running engine, unless this is switched off. A failure stops the start. */
    void install(Runnable change) {
        try {
            if (isOn()) {
                change.run();
            }
        } catch (RuntimeException | LinkageError e) {
            throw new IllegalStateException("asterix-jedi cannot install its workaround " + this + " (" + e.getMessage()
                    + "). To start without it, add it to " + SETTING + " in cc.conf");
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
