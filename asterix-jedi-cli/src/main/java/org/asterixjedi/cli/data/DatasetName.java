package org.asterixjedi.cli.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.asterixjedi.cli.support.UserError;

/**
 * The full name of a dataset.
 *
 * @param dataverseParts one, unless the dataverse's own name has dots
 */
public record DatasetName(List<String> dataverseParts, String dataset) {
    /** A quoted SQL++ name cannot hold a backtick, and AsterixDB makes a folder of each name. */
    private static final Pattern PART = Pattern.compile("[^`\\\\/\\p{Cc}\\s][^`\\\\/\\p{Cc}]*");

    public static DatasetName parse(String text) {
        List<String> parts = List.of(text.split("\\.", -1));
        if (parts.size() < 2 || !parts.stream().allMatch(PART.asMatchPredicate())) {
            throw new UserError("--dataset must be DATAVERSE.NAME, without slashes or backticks, not '" + text + "'");
        }
        return new DatasetName(parts.subList(0, parts.size() - 1), parts.get(parts.size() - 1));
    }

    /** As the metadata spells it. */
    String dataverse() {
        return String.join("/", dataverseParts);
    }

    String quotedDataverse() {
        return dataverseParts.stream().map(part -> '`' + part + '`').collect(Collectors.joining("."));
    }

    String quoted() {
        return quotedDataverse() + ".`" + dataset + '`';
    }

    @Override
    public String toString() {
        return String.join(".", dataverseParts) + "." + dataset;
    }
}
