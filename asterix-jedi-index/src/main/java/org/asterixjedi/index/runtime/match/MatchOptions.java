package org.asterixjedi.index.runtime.match;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.asterixjedi.internal.adm.TaggedScalar;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.FunctionErrors;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.match.run.MatchSpec;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/**
 * What a call of {@code jedi_dedup} or its kin asks for.
 *
 * @param frequencies those that the call gives, or null
 * @param measure that of a threshold, or null for the matcher
 * @param limit the threshold, or the matcher's least probability; NaN for that of a model
 * @param agreed for each input, the paths on which rows must agree
 * @param idPath where a row has its id
 * @param documentPath where it has its document; "" for the whole row without its id and its group
 */
public record MatchOptions(
        String function,
        MatchSpec.Task task,
        TreeOptions tree,
        @Nullable WordFrequencies frequencies,
        @Nullable Measure measure,
        double limit,
        boolean chains,
        List<List<String>> agreed,
        int questions,
        String idPath,
        String documentPath,
        boolean scores)
        implements Serializable {
    public static final String DEDUP = "jedi_dedup";
    public static final String LINK = "jedi_link";
    public static final String ASSIGN = "jedi_assign";
    public static final String LEARN = "jedi_model";
    public static final String MODEL = "model";
    public static final String GROUP = "group_id";
    public static final String ANSWERS = "answers";

    private static final List<String> THRESHOLDS = List.of("tau", "similarity", "overlap");
    private static final List<Measure> MEASURES = List.of(Measure.DISTANCE, Measure.SIMILARITY, Measure.OVERLAP);
    private static final List<String> FOR_MATCHER = List.of("probability", ANSWERS, "questions");

    /** Reads a plain value, or throws an {@link IllegalArgumentException} with a message for the user. */
    public static MatchOptions read(String function, @Nullable Object value) {
        if (!(value instanceof Map<?, ?> given)) {
            throw new IllegalArgumentException("the options must be an object such as {\"tau\": 2}, but are " + value);
        }
        boolean links = function.equals(LINK) || function.equals(ASSIGN);
        List<String> own = switch (function) {
            case DEDUP -> List.of("chains", "scores");
            case LINK -> List.of("many");
            case ASSIGN -> List.of("chains", MODEL, "probability");
            default -> List.of("probability", ANSWERS);
        };
        List<String> known = Stream.of(
                        function.equals(LEARN) ? List.<String>of() : THRESHOLDS,
                        function.equals(ASSIGN) || function.equals(LEARN) ? List.<String>of() : FOR_MATCHER,
                        own,
                        List.of(WordFrequencies.OPTION, "agree", "id", "doc"),
                        TreeOption.keys())
                .flatMap(List::stream)
                .toList();
        TreeOptions tree = TreeOptions.NONE;
        for (Object key : given.keySet()) {
            if (!known.contains(key)) {
                throw TreeOption.unknown(key.toString(), known);
            }
            tree = TreeOption.keys().contains(key) ? tree.with(key.toString(), given.get(key)) : tree;
        }
        List<String> thresholds = THRESHOLDS.stream().filter(given::containsKey).toList();
        require(thresholds.size() <= 1, "give one threshold, not " + String.join(" and ", thresholds));
        Measure measure = thresholds.isEmpty() ? null : MEASURES.get(THRESHOLDS.indexOf(thresholds.get(0)));
        boolean hasModel = given.containsKey(MODEL);
        require(
                measure != null || hasModel || !function.equals(ASSIGN),
                "give a threshold: tau, similarity or overlap; or a model");
        require(measure == null || !hasModel, "give either a threshold or a model");
        for (String key : FOR_MATCHER) {
            require(measure == null || !given.containsKey(key), key + " is for the matcher, which takes no threshold");
        }
        boolean chains = flag(given, "chains", true);
        require(chains || measure != null || hasModel, "chains is for a threshold; the matcher makes none");
        boolean hasFrequencies = given.containsKey(WordFrequencies.OPTION);
        require(!hasFrequencies || measure == Measure.OVERLAP, "frequencies are for the threshold overlap");
        double questions = given.containsKey("questions") ? number(given, "questions", 1, 1_000_000) : 0;
        require(questions == (int) questions, "questions must be a whole number");
        String limit = measure == null ? "probability" : thresholds.get(0);
        MatchSpec.Task pairing = flag(given, "many", false) ? MatchSpec.Task.MANY_TO_ONE : MatchSpec.Task.ONE_TO_ONE;
        return new MatchOptions(
                function,
                links ? pairing : MatchSpec.Task.GROUPS,
                tree,
                hasFrequencies ? WordFrequencies.read(given.get(WordFrequencies.OPTION)) : null,
                measure,
                given.containsKey(limit)
                        ? number(given, limit, 0, measure == Measure.DISTANCE ? Integer.MAX_VALUE : 1)
                        : hasModel ? Double.NaN : MatchSpec.USUAL_CUT,
                chains,
                agreed(given.containsKey("agree") ? given.get("agree") : List.of(), links, hasModel),
                (int) questions,
                path(given, "id"),
                path(given, "doc"),
                flag(given, "scores", false));
    }

    private static String path(Map<?, ?> given, String key) {
        Object path = given.containsKey(key) ? given.get(key) : "/" + key;
        require(
                path instanceof String text && (text.startsWith("/") || (text.isEmpty() && key.equals("doc"))),
                key + " must be a path such as \"/" + key + "\", but is " + path);
        return String.valueOf(path);
    }

    private static List<List<String>> agreed(@Nullable Object value, boolean links, boolean hasModel) {
        List<String> left = new ArrayList<>();
        List<String> right = new ArrayList<>();
        for (Object item : value instanceof List<?> items ? items : Collections.singletonList(value)) {
            String[] sides = String.valueOf(item).split("=(?=/)", 2);
            require(item instanceof String && sides[0].startsWith("/"), "agree takes paths, as in [\"/country\"]");
            require((links && !hasModel) || sides.length == 1, "agree takes LEFT=RIGHT only in " + LINK);
            left.add(sides[0]);
            right.add(sides[sides.length - 1]);
        }
        List<List<String>> agreed = links ? List.of(left, right) : List.of(left);
        agreed.forEach(paths -> TreeOptions.NONE.with(TreeOption.ONLY.key(), paths));
        return agreed;
    }

    private static double number(Map<?, ?> given, String key, int least, int most) {
        double number = given.get(key) instanceof Number value ? value.doubleValue() : Double.NaN;
        require(
                number >= least && number <= most,
                key + " must be a number from " + least + " to " + most + ", but is " + given.get(key));
        return number;
    }

    private static boolean flag(Map<?, ?> given, String key, boolean usual) {
        require(!given.containsKey(key) || given.get(key) instanceof Boolean, key + " must be true or false");
        return given.get(key) instanceof Boolean value ? value : usual;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    public boolean assigns() {
        return function.equals(ASSIGN);
    }

    public boolean takesModel() {
        return assigns() && measure == null;
    }

    /** These, with the options of a model that has been read under them. */
    MatchOptions with(SavedModel model) {
        return new MatchOptions(
                function,
                task,
                model.options(),
                null,
                null,
                model.cut(),
                chains,
                List.of(model.agreed(), model.agreed()),
                0,
                idPath,
                documentPath,
                false);
    }

    /** The options of an index on the field, or on the whole row, that has just what is compared. */
    public TreeOptions indexedTree() {
        List<String> ignored = new ArrayList<>(tree.ignoredPaths());
        ignored.addAll(documentPath.isEmpty() ? List.of(idPath, "/" + GROUP) : List.of());
        return tree.with(TreeOption.IGNORE.key(), ignored);
    }

    /** A model's probability is searched for as an overlap is. */
    public Threshold threshold() {
        return new Threshold.Kind(Objects.requireNonNullElse(measure, Measure.OVERLAP), false).at(limit);
    }

    boolean links() {
        return task != MatchSpec.Task.GROUPS;
    }

    /** A score as ADM, which is NULL for NaN. */
    ByteBuffer score(double score) {
        TaggedScalar value = new TaggedScalar();
        return Messages.bytes(
                Double.isNaN(score)
                        ? value.ofUnknown(ATypeTag.NULL)
                        : measure == Measure.DISTANCE ? value.ofBigint((long) score) : value.ofDouble(score + 0.0));
    }

    /** The ignored paths and globs. */
    Stream<String> leftOut() {
        return Stream.concat(tree.ignoredPaths().stream(), tree.ignoredGlobs().stream());
    }

    boolean countsWords() {
        return function.equals(LEARN) || (measure == Measure.OVERLAP && frequencies == null && !assigns());
    }

    /** The members of a result. */
    List<String> columns() {
        String score = measure == null ? "probability" : measure.name().toLowerCase(Locale.ROOT);
        if (function.equals(LEARN)) {
            return List.of(MODEL);
        }
        if (assigns()) {
            return List.of("id", "doc", GROUP, "match_id", score);
        }
        return !links() && questions == 0
                ? List.of("id", GROUP, score)
                : List.of("left_id", "right_id", score, "left_document", "right_document");
    }

    /** A query error with a name such as "left row" between its two parts. */
    HyracksDataException error(int side, String before, String after) {
        List<String> names = assigns()
                ? List.of("new row", "known row")
                : links() ? List.of("left row", "right row") : List.of("row");
        return error(before + " " + names.get(side) + " " + after);
    }

    HyracksDataException repeatedId(int side, ByteBuffer id) {
        return error(side, "the id " + Messages.shown(Messages.value(id)) + " is repeated; each", "needs its own");
    }

    void warn(IHyracksTaskContext task, String problem) {
        FunctionErrors.warn(task.getWarningCollector(), function() + ": " + problem);
    }

    HyracksDataException error(@Nullable String problem) {
        return FunctionErrors.of(function() + ": " + problem);
    }
}
