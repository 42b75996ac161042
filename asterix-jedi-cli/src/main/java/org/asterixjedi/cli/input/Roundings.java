package org.asterixjedi.cli.input;

import java.util.function.Consumer;
import org.asterixjedi.cli.support.Text;

/** Makes one warning of all the decimals that have more digits than a double holds. */
final class Roundings {
    private String first = "";
    private long count;

    void add(Document document) {
        if (count == 0) {
            first = document.firstRounding();
        }
        count += document.roundings();
    }

    void report(Consumer<String> warnings) {
        if (count > 0) {
            warnings.accept(count == 1 ? first : first + "; so it is with " + Text.count(count - 1, "more number"));
        }
    }
}
