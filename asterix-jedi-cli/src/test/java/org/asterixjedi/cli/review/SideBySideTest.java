package org.asterixjedi.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class SideBySideTest {
    @Test
    void onlyTheSameMemberStandsOnOneLine() throws IOException {
        String table = SideBySide.of(
                "row 1",
                "{\"name\":\"Ada\",\"phone\":\"555\",\"town\":\"Ely\"}",
                "row 2",
                "{\"email\":\"a@b.c\",\"town\":\"Ely\",\"name\":\"Ava\"}");
        assertThat(table.lines().skip(2).map(line -> line.replaceAll(" +", " ")))
                .containsExactly("name: Ada | name: Ava", "phone: 555 |", "town: Ely = town: Ely", " | email: a@b.c");
    }
}
