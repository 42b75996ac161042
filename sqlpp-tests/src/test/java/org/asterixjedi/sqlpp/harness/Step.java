package org.asterixjedi.sqlpp.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request of a case file, and what is expected of it. {@link CaseFile} fills it in. */
public final class Step {
    final String title;
    final String location;
    String statements = "";
    final Map<String, JsonNode> parameters = new LinkedHashMap<>();

    @Nullable
    List<JsonNode> rows;

    boolean ordered;
    final List<String> errors = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    boolean noWarnings;
    final List<String> usedIndexes = new ArrayList<>();
    final List<String> unusedIndexes = new ArrayList<>();
    final List<String> planHas = new ArrayList<>();
    final List<String> planLacks = new ArrayList<>();
    boolean noScan;
    boolean builtInsOnly;

    Step(String title, String location) {
        this.title = title;
        this.location = location;
    }

    public String title() {
        return title;
    }

    boolean needsPlan() {
        return !(usedIndexes.isEmpty() && unusedIndexes.isEmpty() && planHas.isEmpty() && planLacks.isEmpty());
    }

    @Override
    public String toString() {
        return location + " (" + title + ")";
    }
}
