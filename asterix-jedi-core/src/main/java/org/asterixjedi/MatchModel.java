package org.asterixjedi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.asterixjedi.internal.assign.ModelScoring;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.match.model.ModelFormat;
import org.asterixjedi.internal.match.model.Reason;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.resolve.AverageLinkage;
import org.asterixjedi.internal.tree.PlainValues;
import org.asterixjedi.internal.tree.Tree;

/**
 * What the matcher has learned of a collection, with the options that it was learned under. It scores any pair alone, so
 * a pair has the same probability in every batch.
 *
 * <pre>{@code
 * MatchModel model = Jedi.create().matching().learn(jsonById);
 * double probability = model.probability(one, other);
 * }</pre>
 *
 * <p>Instances are immutable, and threads may share them. Documents are JSON text. A model holds words of the rows that it
 * was learned from, so guard it as you would those.
 */
public final class MatchModel {
    private final SavedModel saved;

    MatchModel(SavedModel saved) {
        this.saved = saved;
    }

    /**
     * Reads what {@link #toJson}, {@code --save-model} or {@code jedi_model} has written.
     *
     * @throws IllegalArgumentException if it is broken, larger than a megabyte, or of a later format
     */
    public static MatchModel parse(String json) {
        if (json.getBytes(UTF_8).length > ModelFormat.MOST_BYTES) {
            throw new IllegalArgumentException("this is too large for a model, which has at most a megabyte");
        }
        try {
            Tree tree = Jedi.create().parse(json.replaceFirst("^\\uFEFF", "")).tree();
            return new MatchModel(ModelFormat.read(PlainValues.of(tree, tree.root())));
        } catch (InvalidJsonException | LimitExceededException e) {
            throw new IllegalArgumentException("the model is broken: " + e.getMessage(), e);
        }
    }

    /** As {@link #parse}, from a file. */
    public static MatchModel load(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return parse(new String(in.readNBytes(ModelFormat.MOST_BYTES + 1), UTF_8));
        }
    }

    /** Writes {@link #toJson} to a file. */
    public void save(Path file) throws IOException {
        Files.writeString(file, toJson());
    }

    /** Returns one JSON object of at most a megabyte, with a line for each member. */
    public String toJson() {
        return json(ModelFormat.write(saved), "\n") + "\n";
    }

    private static String json(Object value, String indent) {
        return switch (value) {
            case Map<?, ?> members ->
                members.entrySet().stream()
                        .map(member -> indent + "  " + json(member.getKey(), "") + ": "
                                + json(member.getValue(), indent + "  "))
                        .collect(Collectors.joining(",", "{", indent + "}"));
            case List<?> items ->
                items.stream().map(item -> json(item, indent)).collect(Collectors.joining(", ", "[", "]"));
            case String text -> Edit.quote(text);
            default -> value.toString();
        };
    }

    /** Returns the options that shape its documents, by their names in SQL++, such as {@code {ignore=[/id]}}. */
    public Map<String, Object> options() {
        return saved.options().values();
    }

    /** Returns the probability that a known document and a new one are the same thing. It is 0 if they fail to agree. */
    public double probability(String known, String arrival) {
        Reading.Parsed one = read(known, "the known document");
        Reading.Parsed other = read(arrival, "the new document");
        return AverageLinkage.agree(one.agreed(), other.agreed())
                ? new ModelScoring(saved).probability(one.tree(), other.tree())
                : 0;
    }

    /** Returns what each field adds to the log odds of that {@link #probability}. */
    public List<Matching.Evidence> explain(String known, String arrival) {
        return evidence(new ModelScoring(saved)
                .reasons(
                        read(known, "the known document").tree(),
                        read(arrival, "the new document").tree()));
    }

    /** Returns an empty list of known documents, to which arrivals are assigned by this model. */
    public <K> MasterList<K> newMasterList() {
        return new MasterList<>(this);
    }

    SavedModel saved() {
        return saved;
    }

    Reading.Parsed read(String json, String name) {
        MatchingSettings settings = new MatchingSettings(saved.options(), 0);
        return new Reading(_ -> {}, settings, saved.agreed(), name).parse(json, name);
    }

    static List<Matching.Trust> trust(Model model) {
        return model.trust().stream()
                .map(trust -> new Matching.Trust(
                        trust.field().name(), trust.field().right(), trust.ifEqual(), trust.ifDifferent()))
                .toList();
    }

    static List<Matching.Evidence> evidence(List<Reason> reasons) {
        return reasons.stream()
                .map(reason -> new Matching.Evidence(reason.name(), reason.right(), reason.weight()))
                .toList();
    }
}
