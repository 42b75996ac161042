package org.asterixjedi;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.patch.PatchApplier;
import org.asterixjedi.internal.patch.PatchMaker;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/**
 * The JSON Edit Distance (Hütter, Augsten, Kirsch, Carey and Li, SIGMOD 2022): the least number of nodes to rename,
 * delete and insert to turn one document into another. The order of an object's members does not count; that of an
 * array's items does.
 *
 * <pre>{@code
 * Jedi jedi = Jedi.create().ignoring("/id");
 * int distance = jedi.distance(jedi.parse(first), jedi.parse(second));
 * }</pre>
 *
 * <p>The distance is symmetric, but it is no metric: the triangle inequality can fail.
 *
 * <p>Instances are immutable, and threads may share them. A comparison throws {@link LimitExceededException} if it
 * needs more than the memory budget, and {@link java.util.concurrent.CancellationException} if its thread is
 * interrupted, which the thread then still is.
 */
public final class Jedi {
    private final TreeOptions options;
    private final WordFrequencies frequencies;
    private final long memoryBudget;
    /** The buffers of the last comparison, for the next one to take. */
    private final AtomicReference<@Nullable Distances> spare = new AtomicReference<>();

    private Jedi(TreeOptions options, WordFrequencies frequencies, long memoryBudget) {
        this.frequencies = frequencies;
        this.options = options;
        this.memoryBudget = memoryBudget;
    }

    /** Returns an instance that ignores nothing and has a memory budget of 256 MB. */
    public static Jedi create() {
        return new Jedi(TreeOptions.NONE, WordFrequencies.NONE, Distances.DEFAULT_MEMORY_BUDGET);
    }

    /** As {@link #ignoring(Collection)}. */
    public Jedi ignoring(String... paths) {
        return ignoring(List.of(paths));
    }

    /**
     * Returns a copy that also leaves these members, and all below them, out of the documents that it parses.
     *
     * @param paths in RFC 6901 syntax; they pass through arrays, so {@code /items/price} applies to every item
     * @throws IllegalArgumentException if a path is malformed
     */
    public Jedi ignoring(Collection<String> paths) {
        List<String> all = new ArrayList<>(options.ignoredPaths());
        all.addAll(paths);
        return with(TreeOption.IGNORE, all);
    }

    /**
     * As {@link #ignoring(Collection)}, where a step {@code *} is any one key or an array's items, and a step
     * {@code **} is any number of those, or none.
     */
    public Jedi ignoringGlobs(String... globs) {
        List<String> all = new ArrayList<>(options.ignoredGlobs());
        all.addAll(List.of(globs));
        return with(TreeOption.IGNORE_GLOB, all);
    }

    /**
     * Returns a copy that keeps only these members, and those of earlier calls, of the documents that it parses. Paths
     * are as for {@link #ignoring(Collection)}, which can still leave out a part of such a member.
     */
    public Jedi keepingOnly(String... paths) {
        List<String> all = new ArrayList<>(options.onlyPaths());
        all.addAll(List.of(paths));
        return with(TreeOption.ONLY, all);
    }

    /** Returns a copy for which the order of an array's items does not count. */
    public Jedi withUnorderedArrays() {
        return with(TreeOption.ARRAYS, TreeOption.UNORDERED);
    }

    /** Returns a copy that compares strings and keys without regard to case, accents, Unicode form or spare white space. */
    public Jedi withFoldedText() {
        return with(TreeOption.TEXT, TreeOption.FOLDED);
    }

    /**
     * Returns a copy that rounds numbers to this many decimals, half to even, before it compares them.
     *
     * @throws IllegalArgumentException if {@code decimals} is negative
     */
    public Jedi withDecimals(int decimals) {
        return with(TreeOption.DECIMALS, decimals);
    }

    /** Returns a copy for whose {@link #overlap} rare words count more. It takes the trees that this one parsed. */
    public Jedi withFrequencies(Frequencies counted) {
        return new Jedi(options, counted.prepared(), memoryBudget);
    }

    /** Returns a copy with another limit on the working memory of one comparison. */
    public Jedi withMemoryBudget(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("bytes must be at least 1, but is " + bytes);
        }
        return new Jedi(options, frequencies, bytes);
    }

    /**
     * Parses one document. Integers are exact at any length; a number with a fraction or an exponent is the nearest
     * double, as in AsterixDB. Numbers of equal value are equal, so {@code 1} is {@code 1.0}.
     *
     * @throws InvalidJsonException if the text is not one JSON value, repeats a key in an object, or has a decimal
     *     beyond the range of doubles
     * @throws LimitExceededException beyond 1,000,000 nodes or 1,000 levels
     */
    public JsonTree parse(String json) {
        try {
            return parse(new StringReader(json));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@link #parse(String)}. Reads to the end, and leaves the reader open. */
    public JsonTree parse(Reader json) throws IOException {
        return read(reader -> reader.read(json, new Tree()));
    }

    /**
     * As {@link #parse(String)}, for the value that starts at the parser's current token, or at its next if it has
     * none. Afterwards it has none, so another call reads the following value. The parser's own limits apply too.
     */
    public JsonTree parse(JsonParser json) throws IOException {
        return read(reader -> reader.read(json, new Tree()));
    }

    /** Returns the exact distance. Close documents take about linear time, and distant ones quadratic time or more. */
    public int distance(JsonTree a, JsonTree b) {
        return compare(a, b, distances -> distances.distance(a.tree(), b.tree()));
    }

    /** Returns {@code distance(a, b) <= tau}, at a cost that {@code tau} bounds. */
    public boolean within(JsonTree a, JsonTree b, int tau) {
        return compare(a, b, distances -> distances.within(a.tree(), b.tree(), tau));
    }

    /** Returns {@code 1 - distance(a, b) / (a.size() + b.size())}, from 0 to 1. */
    public double similarity(JsonTree a, JsonTree b) {
        return Distances.similarity(distance(a, b), a.size(), b.size());
    }

    /** Returns JediOrder, an upper bound: the distance if members had to stay in the code point order of their keys. */
    public int order(JsonTree a, JsonTree b) {
        return compare(a, b, distances -> distances.order(a.tree(), b.tree()));
    }

    /**
     * Returns a cheapest edit script, of exactly {@code distance(a, b)} edits: the renames and deletions, then the
     * insertions. The same documents always give the same script.
     */
    public List<Edit> diff(JsonTree a, JsonTree b) {
        return compare(a, b, distances -> distances.diff(a.tree(), b.tree())).stream()
                .map(edit -> Edit.of(edit, a.tree(), b.tree()))
                .toList();
    }

    /**
     * Returns a JSON Patch (RFC 6902) that turns {@code a} into {@code b}, as far as this instance's options see. A member
     * that was renamed or nested is a {@code move}. All three are JSON text.
     */
    public String patch(String a, String b) {
        return withinLimits(() -> JsonTexts.write(
                PatchMaker.between(JsonTexts.read(a), JsonTexts.read(b), options, new Distances(memoryBudget))));
    }

    /**
     * Returns a document after any JSON Patch. All three are JSON text, and this instance's options have no effect.
     *
     * @throws IllegalArgumentException if the patch is malformed or does not apply; it names the operation, counted from 1
     */
    public String apply(String document, String patch) {
        return withinLimits(() -> JsonTexts.write(PatchApplier.apply(JsonTexts.read(document), JsonTexts.read(patch))));
    }

    /**
     * Returns how much of their text two documents share, in whichever values it stands: 1 for the same words in the
     * same values, and 0 for no shared word.
     *
     * @throws LimitExceededException if a document has more than 1,000,000 distinct words
     */
    public double overlap(JsonTree a, JsonTree b) {
        checkOptions(a);
        checkOptions(b);
        return withinLimits(() -> a.words(frequencies).overlap(b.words(frequencies)));
    }

    /** Returns the distinct words of a document's values, in the order of their code points. */
    public List<String> words(JsonTree document) {
        checkOptions(document);
        return withinLimits(() -> DocumentWords.sorted(document.tree()));
    }

    /**
     * Returns an index of these documents, by ids of your own. Its results break ties in the map's order, and later
     * changes to the map do not reach it.
     */
    public <K> JsonIndex<K> index(Map<? extends K, JsonTree> documents) {
        return new JsonIndex<>(this, documents);
    }

    /** Returns the means to group one collection and to link two, with these options. */
    public Matching matching() {
        return new Matching(new MatchingSettings(options, memoryBudget));
    }

    WordFrequencies frequencies() {
        return frequencies;
    }

    long memoryBudget() {
        return memoryBudget;
    }

    private Jedi with(TreeOption option, Object value) {
        return new Jedi(options.with(option.key(), value), frequencies, memoryBudget);
    }

    static <T> T withinLimits(Supplier<T> computation) {
        try {
            return computation.get();
        } catch (LimitException e) {
            throw new LimitExceededException(e);
        }
    }

    private interface Source {
        Tree readWith(JsonTreeReader reader) throws IOException;
    }

    private JsonTree read(Source source) throws IOException {
        try {
            return new JsonTree(source.readWith(new JsonTreeReader(options)), options);
        } catch (JsonProcessingException e) {
            throw new InvalidJsonException(e);
        } catch (LimitException e) {
            throw new LimitExceededException(e);
        }
    }

    private <T> T compare(JsonTree a, JsonTree b, Function<Distances, T> comparison) {
        checkOptions(a);
        checkOptions(b);
        Distances distances = spare.getAndSet(null);
        if (distances == null) {
            distances = new Distances(memoryBudget);
        }
        try {
            return comparison.apply(distances);
        } catch (LimitException e) {
            throw new LimitExceededException(e);
        } finally {
            spare.set(distances);
        }
    }

    void checkOptions(JsonTree document) {
        TreeOptions parsedWith = document.options();
        if (parsedWith.equals(options)) {
            return;
        }
        String difference = parsedWith.ignoredPaths().equals(options.ignoredPaths())
                ? "with the options " + parsedWith + ", but this Jedi has " + options
                : "ignoring " + parsedWith.ignoredPaths() + ", but this Jedi ignores " + options.ignoredPaths();
        throw new IllegalArgumentException("the document was parsed " + difference + "; parse it with this one");
    }
}
