package org.asterixjedi.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The fenced blocks of a page of the docs, so that tests can run them. */
public record Markdown(List<Block> blocks) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^( *)```(\\w*)\n(.*?)^\\1```$(?=(\\s*```)?)");

    /**
     * One fenced block.
     *
     * @param result the {@code json} or {@code text} block that directly follows, which shows what this one gives
     */
    public record Block(String language, String code, Optional<String> result) {
        public String requiredResult() {
            return result.orElseThrow(() -> new AssertionError("no result is shown below:\n" + code));
        }
    }

    /** A page by its path in the checkout. Tests run in their module's folder. */
    public static Markdown read(String page) throws IOException {
        return parse(Files.readString(Path.of("..", page)));
    }

    public static Markdown parse(String page) {
        List<MatchResult> found =
                BLOCK.matcher(page.replace("\r\n", "\n")).results().toList();
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            MatchResult block = found.get(i);
            boolean hasResult =
                    block.group(4) != null && found.get(i + 1).group(2).matches("json|text");
            blocks.add(new Block(
                    block.group(2), code(block), hasResult ? Optional.of(code(found.get(i + 1))) : Optional.empty()));
        }
        return new Markdown(blocks);
    }

    /** The blocks in these languages, in order. A page without any fails, as its test would check nothing. */
    public List<Block> in(String... languages) {
        List<Block> wanted = blocks.stream()
                .filter(block -> List.of(languages).contains(block.language))
                .toList();
        assertThat(wanted).as("blocks of %s", List.of(languages)).isNotEmpty();
        return wanted;
    }

    private static String code(MatchResult block) {
        return block.group(3).indent(-block.group(1).length());
    }
}
