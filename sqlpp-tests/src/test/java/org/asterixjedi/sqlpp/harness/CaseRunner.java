package org.asterixjedi.sqlpp.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.client.QueryResult;
import org.junit.jupiter.api.DynamicNode;

/** Runs case files on a server, each in a fresh dataverse. */
public final class CaseRunner {
    /** The dataverse that every step starts in. It is dropped before and after each file. */
    public static final String DATAVERSE = "sqlpp_test";

    private static final String DROP = "DROP DATAVERSE " + DATAVERSE + " IF EXISTS;";
    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    private static final Pattern COMPARING_CALL =
            Pattern.compile("(?i)(?<![\\w.`])(?<!\\*/\\s?)((?:\\w+\\.)?jedi(?:_within|_similarity|_overlap)?\\s*\\()");

    private final QueryClient client;
    private final String declarations;
    private final String settings;

    public CaseRunner(QueryClient client) {
        this(client, "");
    }

    /** Runs with functions that these statements declare in the dataverse, where they hide the built-ins. */
    public CaseRunner(QueryClient client, String declarations) {
        this(client, declarations, "");
    }

    private CaseRunner(QueryClient client, String declarations, String settings) {
        this.client = client;
        this.declarations = declarations;
        this.settings = settings;
    }

    /** Runs each step with so many partitions for computing, however many there are in storage. */
    public CaseRunner withParallelism(int partitions) {
        return new CaseRunner(client, declarations, "SET `compiler.parallelism` '" + partitions + "'; ");
    }

    /** The statements with a {@code skip-index} hint before each call that an index could serve. */
    public static String withoutIndexes(String statements) {
        // The engine heeds only one hint on a call.
        String unhinted = statements.replaceAll("/\\*\\+ skip-index\\(\\w+\\) \\*/ ", "");
        return COMPARING_CALL.matcher(unhinted).replaceAll("/*+ skip-index */ $1");
    }

    /** Whether a plan names an index. */
    public static boolean usesIndex(String plan, String index) {
        return Pattern.compile("(?<![\\w$-])" + Pattern.quote(index) + "(?![\\w-])")
                .matcher(plan)
                .find();
    }

    /** A test for each step, grouped by file, for a {@code TestFactory}. */
    public Stream<DynamicNode> tests(List<CaseFile> files) {
        return files.stream()
                .map(file -> dynamicContainer(
                        file.name(),
                        Stream.of(file)
                                .flatMap(started -> {
                                    createDataverse();
                                    return steps(started).map(step -> dynamicTest(step.title(), () -> run(step)));
                                })
                                .onClose(() -> client.execute(DROP))));
    }

    /** Runs a whole file, and stops at its first failure. */
    public void run(CaseFile file) {
        createDataverse();
        try {
            steps(file).forEach(this::run);
        } finally {
            client.execute(DROP);
        }
    }

    private Stream<Step> steps(CaseFile file) {
        return file.steps().stream().filter(step -> declarations.isEmpty() || !step.builtInsOnly);
    }

    private void createDataverse() {
        client.execute(DROP + "CREATE DATAVERSE " + DATAVERSE + "; USE " + DATAVERSE + ";" + declarations);
    }

    private void run(Step step) {
        if (!step.errors.isEmpty()) {
            assertThatThrownBy(() -> client.execute(query(step, step.statements)), "%s", step)
                    .isInstanceOf(QueryException.class)
                    .hasMessageContainingAll(step.errors.toArray(String[]::new));
            return;
        }
        QueryResult result = execute(step, step.statements);
        checkPlan(step, result.plan());
        for (String warning : step.warnings) {
            assertThat(result.warnings()).as("warnings of %s", step).anyMatch(text -> text.contains(warning), warning);
        }
        if (step.noWarnings) {
            assertThat(result.warnings()).as("warnings of %s", step).isEmpty();
        }
        if (step.rows != null) {
            Rows.assertSame("rows of " + step, result.rows(), step.rows, step.ordered);
        }
        boolean isQuery = step.rows != null || !result.rows().isEmpty();
        if (isQuery && !step.usedIndexes.isEmpty() && !step.noScan) {
            checkScan(step, result.rows());
        }
    }

    private static void checkPlan(Step step, String plan) {
        if (step.needsPlan()) {
            assertThat(plan).as("plan of %s", step).isNotEmpty();
        }
        step.usedIndexes.forEach(index -> checkIndex("plan of " + step, plan, index, true));
        step.unusedIndexes.forEach(index -> checkIndex("plan of " + step, plan, index, false));
        step.planHas.forEach(text -> assertThat(plan).as("plan of %s", step).contains(text));
        step.planLacks.forEach(text -> assertThat(plan).as("plan of %s", step).doesNotContain(text));
    }

    private void checkScan(Step step, List<JsonNode> indexedRows) {
        QueryResult scan = execute(step, withoutIndexes(step.statements));
        step.usedIndexes.forEach(index -> checkIndex("skip-index plan of " + step, scan.plan(), index, false));
        Rows.assertSame("rows, against a scan's, of " + step, indexedRows, scan.rows(), step.ordered);
    }

    private static void checkIndex(String description, String plan, String index, boolean expected) {
        assertThat(usesIndex(plan, index))
                .withFailMessage("the %s must %suse %s:%n%s", description, expected ? "" : "not ", index, plan)
                .isEqualTo(expected);
    }

    private QueryResult execute(Step step, String statements) {
        try {
            return client.execute(query(step, statements));
        } catch (QueryException e) {
            throw new AssertionError(step + " failed: " + e.getMessage(), e);
        }
    }

    private Query query(Step step, String statements) {
        // On the same line, so that errors have the step's own line numbers.
        Query query =
                Query.of("USE " + DATAVERSE + "; " + settings + statements).withTimeout(TIMEOUT);
        for (Map.Entry<String, JsonNode> parameter : step.parameters.entrySet()) {
            query = query.with(parameter.getKey(), parameter.getValue());
        }
        return step.needsPlan() ? query.withPlan() : query;
    }
}
