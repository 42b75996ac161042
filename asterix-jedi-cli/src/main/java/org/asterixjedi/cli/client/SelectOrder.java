package org.asterixjedi.cli.client;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the order in which a SELECT names its columns. AsterixDB's rows have those of a declared type first. */
public final class SelectOrder {
    private static final Pattern TOKEN = Pattern.compile("\"([^\"\n]*)\"(: )?|<- \\[\\{|[{}]");

    private SelectOrder() {}

    /** In the order of the first object that the plan assigns and that has them all, or else as they are. The plan is one before optimizing. */
    public static List<String> of(Set<String> columns, String plan) {

        Deque<Set<String>> open = new ArrayDeque<>();
        for (Matcher token = TOKEN.matcher(plan); token.find(); ) {
            if (token.group().equals("<- [{") || (token.group().equals("{") && !open.isEmpty())) {
                open.push(new LinkedHashSet<>());
            } else if (token.group().equals("}") && !open.isEmpty()) {
                Set<String> keys = open.pop();
                if (open.isEmpty() && keys.size() == columns.size()) {
                    return List.copyOf(keys);
                }
            } else if (token.group(2) != null && !open.isEmpty() && columns.contains(token.group(1))) {
                open.element().add(token.group(1));
            }
        }
        return List.copyOf(columns);
    }
}
