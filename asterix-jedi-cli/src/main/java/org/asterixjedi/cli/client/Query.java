package org.asterixjedi.cli.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request to the query service: SQL++ statements, their parameters and options. Immutable. */
public final class Query {
    private static final int MAX_WARNINGS = 100;

    private final Map<String, @Nullable Object> fields;

    private Query(Map<String, @Nullable Object> fields) {
        this.fields = fields;
    }

    /** One or more statements. */
    public static Query of(String statements) {
        return new Query(Map.of()).option("statement", statements).option("max-warnings", MAX_WARNINGS);
    }

    /** Gives {@code $name} a value: anything that Jackson can write, such as a number, a list or a JsonNode. */
    public Query with(String name, @Nullable Object value) {
        return option("$" + name, value);
    }

    /** Asks for the optimized plan as well as the rows. */
    public Query withPlan() {
        return option("optimized-logical-plan", true).option("plan-format", "string");
    }

    public Query withTimeout(Duration timeout) {
        return option("timeout", timeout.toMillis() + "ms");
    }

    /** Names the request for {@link QueryClient#cancel}. */
    public Query withId(String id) {
        return option("client_context_id", id);
    }

    /** Sets any field of the request, such as {@code dataverse} or {@code compile-only}. */
    public Query option(String name, @Nullable Object value) {
        Map<String, @Nullable Object> extended = new LinkedHashMap<>(fields);
        extended.put(name, value);
        return new Query(extended);
    }

    byte[] body() throws JsonProcessingException {
        return Json.MAPPER.writeValueAsBytes(fields);
    }
}
