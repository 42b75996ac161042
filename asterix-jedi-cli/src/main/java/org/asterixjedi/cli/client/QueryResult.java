package org.asterixjedi.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * The answer to a request that succeeded.
 *
 * @param rows of all its queries, in order; empty if they were streamed
 * @param plan the optimized plan of the last statement, with {@link Query#withPlan}; or else its first plan with the option {@code logical-plan}, or ""
 */
public record QueryResult(List<JsonNode> rows, List<String> warnings, String plan) {
    /** The row of a query that gives exactly one. */
    public JsonNode single() {
        if (rows.size() != 1) {
            throw new IllegalStateException("expected one row, got " + rows.size());
        }
        return rows.get(0);
    }
}
