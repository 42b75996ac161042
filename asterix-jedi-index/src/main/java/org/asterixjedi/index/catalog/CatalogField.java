package org.asterixjedi.index.catalog;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.om.types.BuiltinType;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.Prefixes;
import org.asterixjedi.internal.tree.TreeOptions;

/**
 * How {@code Metadata.Index} holds a JSIM index.
 *
 * <p>AsterixDB's index types are a closed enum. But an ARRAY index is an LSM B-tree with many keys a record, which is
 * the storage that JSIM needs. So a JSIM index is listed as an ARRAY index of bigints on a field that no record has,
 * and whose name holds the format version and the definition: {@code $jsim/1/{"path":["doc"],"ignore":[]}}.
 *
 * @param encoded what follows the version, in a syntax that only that version knows
 */
public record CatalogField(int format, String encoded) {
    private static final String PATH = "path";
    private static final String COMMON = "common";
    private static final String PREFIX = "$jsim/";
    private static final Pattern NAME = Pattern.compile(Pattern.quote(PREFIX) + "([0-9]{1,9})/(.*)", Pattern.DOTALL);
    private static final ObjectMapper JSON = new ObjectMapper();

    public static CatalogField of(IndexDefinition definition) {
        ObjectNode fields = JSON.createObjectNode();
        definition.path().forEach(fields.putArray(PATH)::add);
        definition.options().values().forEach((name, value) -> fields.set(name, JSON.valueToTree(value)));
        Prefixes prefixes = definition.prefixes();
        if (prefixes != null) {
            fields.put(IndexDefinition.MAX_DISTANCE, prefixes.maxDistance()).put(COMMON, prefixes.common());
        }
        return new CatalogField(definition.format().number(), fields.toString());
    }

    /** The field of a JSIM index of any format, or nothing for an index of another type. */
    public static Optional<CatalogField> of(Index index) {
        if (index.getIndexDetails() instanceof Index.ArrayIndexDetails details
                && details.getElementList().size() == 1) {
            List<List<String>> unnested = details.getElementList().get(0).getUnnestList();
            if (unnested.size() == 1) {
                return at(unnested.get(0));
            }
        }
        return Optional.empty();
    }

    /** The field that a path of the engine's names, or nothing if that is an ordinary field. */
    public static Optional<CatalogField> at(List<String> path) {
        Matcher name = NAME.matcher(path.size() == 1 ? path.get(0) : "");
        return name.matches()
                ? Optional.of(new CatalogField(Integer.parseInt(name.group(1)), name.group(2)))
                : Optional.empty();
    }

    public String name() {
        return PREFIX + format + "/" + encoded;
    }

    /** The definition, or nothing if this version cannot read it. */
    public Optional<IndexDefinition> definition() {
        Optional<IndexFormat> known = IndexFormat.numbered(format);
        if (known.isEmpty()) {
            return Optional.empty();
        }
        try {
            if (!(JSON.readTree(encoded) instanceof ObjectNode fields)) {
                return Optional.empty();
            }
            List<String> path = texts(fields.path(PATH));
            Prefixes prefixes = known.get() == IndexFormat.PREFIXES
                    ? new Prefixes(
                            fields.path(IndexDefinition.MAX_DISTANCE).asInt(),
                            fields.path(COMMON).asText())
                    : null;
            fields.remove(List.of(PATH, IndexDefinition.MAX_DISTANCE, COMMON));
            IndexDefinition definition = new IndexDefinition(
                    path, TreeOptions.read(JSON.treeToValue(fields, Map.class)), known.get(), prefixes);
            // Anything that was skipped or coerced above shows here.
            return of(definition).equals(this) ? Optional.of(definition) : Optional.empty();
        } catch (JsonProcessingException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    /**
     * The catalog's details of an index on this field.
     *
     * @param typed whether the engine takes the field for an undeclared one with a type of its own. The catalog needs
     *     that to remember the type, but a build job would then cast every record.
     */
    public Index.ArrayIndexDetails details(boolean typed) {
        Index.ArrayIndexElement keys = new Index.ArrayIndexElement(
                List.of(List.of(name())),
                Collections.singletonList(null),
                List.of(BuiltinType.AINT64),
                Index.RECORD_INDICATOR);
        return new Index.ArrayIndexDetails(List.of(keys), typed);
    }

    private static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>();
        array.forEach(item -> texts.add(item.asText()));
        return texts;
    }
}
