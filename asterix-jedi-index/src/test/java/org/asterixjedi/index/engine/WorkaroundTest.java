package org.asterixjedi.index.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorkaroundTest {
    @Test
    void thePageHasEachUnderItsScope() throws IOException {
        String[] sections = Files.readString(Path.of("../docs/workarounds.md")).split("\n## For ");
        for (Workaround.Scope scope : Workaround.Scope.values()) {
            assertThat(Pattern.compile("(?m)^\\| `(\\w+)` ")
                            .matcher(sections[1 + scope.ordinal()])
                            .results()
                            .map(row -> row.group(1)))
                    .containsExactlyElementsOf(Stream.of(Workaround.values())
                            .filter(each -> each.scope == scope)
                            .map(Workaround::toString)
                            .toList());
        }
    }

    @Test
    void oneThatCannotBeInstalledStopsTheStart() {
        assertThatThrownBy(Installation::onNode)
                .hasMessageContainingAll("cannot install its workaround recovery", "thread", Workaround.SETTING);
    }

    @Test
    void onlyThoseForAllWorkCanBeSwitchedOff() {
        for (String name : List.of("rollback", "recovry")) {
            assertThatThrownBy(() -> Workaround.switchOff("load_lock, " + name))
                    .hasMessageContainingAll('"' + name + '"', "recovery");
        }
        assertThat(Workaround.LOAD_LOCK.isOn()).isTrue();
    }
}
