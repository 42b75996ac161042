package org.asterixjedi.cli.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.asterixjedi.cli.input.KnownPaths;
import org.asterixjedi.cli.input.MasterFile;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;

/** The first reading of a master and its arrivals, which checks that the two go together. */
public final class NewRows {
    private NewRows() {}

    /** The {@code ignored} paths are not compared, and so may be on one side only. */
    public static void readAndCheck(Rows rows, MasterFile master, List<String> ignored, Terminal terminal) {
        Set<String> arriving = ConcurrentHashMap.newKeySet();
        rows.pass("Reading", _ -> true, () -> document -> {
            if (!document.isKnown()) {
                document.check();
                arriving.addAll(document.memberNames());
            }
        });
        if (rows.documents().intactRows().noneMatch(row -> row > master.rows())) {
            return;
        }
        arriving.addAll(rows.documents().columnsOfArrivals());
        master.findExtraColumns(arriving);
        Set<String> known = Set.copyOf(master.names());
        Predicate<String> counts = name -> master.rows() > 0 && !ignored.contains(KnownPaths.step(name));
        warn(
                "the new rows have columns that the master lacks",
                arriving,
                counts.and(name -> !known.contains(name)),
                terminal);
        warn(
                "the new rows lack columns that the master has",
                known,
                counts.and(name -> !arriving.contains(name)),
                terminal);
        if (rows.idPath() != null) {
            checkIds(rows, master);
        }
    }

    private static void warn(String problem, Set<String> names, Predicate<String> differs, Terminal terminal) {
        String differing = new TreeSet<>(names).stream().filter(differs).collect(Collectors.joining(", "));
        if (!differing.isEmpty()) {
            terminal.warn(problem + ": " + Text.printable(differing)
                    + "; rename them if they hold the same, or leave them out with --ignore");
        }
    }

    /** A table has every id as text, so 7 is "7". */
    private static void checkIds(Rows rows, MasterFile master) {
        Map<String, Integer> arrivals = new HashMap<>();
        for (int row = rows.documents().rows(); row > 0; row--) {
            String id = rows.idOf(row);
            String bare = id == null ? "" : id.replace("\"", "");
            if (bare.isEmpty() || bare.equals("null")) {
                continue;
            }
            if (row > master.rows() && arrivals.put(bare, row) != null) {
                throw new UserError("the new rows have the id " + id + " twice; each needs its own");
            }
            Integer arrival = row > master.rows() ? null : arrivals.get(bare);
            if (arrival != null) {
                throw new UserError(
                        "the id " + id + " of " + rows.documents().fileOf(arrival) + " is known already, as row "
                                + master.id(row) + " of the master; was this file added before?");
            }
        }
    }
}
