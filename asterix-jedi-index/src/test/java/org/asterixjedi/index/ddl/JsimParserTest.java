package org.asterixjedi.index.ddl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.lang.common.base.Statement;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.internal.tree.TreeOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsimParserTest {
    private static final String STATEMENT =
            "CREATE INDEX i IF NOT EXISTS ON v . D ( a . `b.c` ) TYPE JSIM WITH { \"ignore\" : [ \"/id\" , \"/x/y\" ] } ;";
    private static final IndexDefinition DEFINITION =
            new IndexDefinition(List.of("a", "b.c"), TreeOptions.NONE.with("ignore", List.of("/id", "/x/y")));
    private static final List<String> GAPS = List.of(
            " ",
            "\t",
            "\n",
            "\r\n",
            "\r",
            " /* TYPE JSIM; 😀 */ ",
            " -- ) TYPE JSIM\n",
            " // \\\\ \n",
            "\\u0020",
            " /* /* */ */ ");
    private static final List<String> NOISE = List.of(
            "*",
            "(",
            ")",
            ";",
            ",",
            "{",
            "}",
            "{{",
            "}}",
            "[",
            "]",
            ":",
            "TYPE",
            "JSIM",
            "jsim",
            "WITH",
            "UNNEST",
            "BTREE",
            "ENFORCED",
            "meta().",
            "\"",
            "'",
            "`",
            "\\",
            "\\u00",
            "\\u0054YPE",
            "/*",
            "*/",
            "/*+ x */",
            "--",
            "\"ignore\"",
            "\"/~\"",
            "\"\"",
            "null",
            "1e999",
            "99999999999999999999",
            "$p",
            "?",
            "\0",
            "\n",
            "CREATE",
            "INDEX",
            "PRIMARY",
            "é");

    @Test
    void readsThePathAndTheOptionsWhateverLiesBetweenTheTokens() throws CompilationException {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            String text = Stream.of(("SELECT 'TYPE JSIM;' ; " + STATEMENT + " CREATE INDEX w ON D ( * ) type jsim ;")
                            .split(" "))
                    .map(token -> token + (token.startsWith("'") ? " " : GAPS.get(random.nextInt(GAPS.size()))))
                    .collect(Collectors.joining());
            List<Statement> statements = parse(text);
            assertThat(statements).as(text).hasSize(3);
            assertThat(definitionOf(statements.get(1))).as(text).isEqualTo(DEFINITION);
            assertThat(definitionOf(statements.get(2)))
                    .as(text)
                    .isEqualTo(new IndexDefinition(List.of(), TreeOptions.NONE));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT 'CREATE INDEX i ON D(a) TYPE JSIM';",
                "CREATE INDEX jsim ON jsim(jsim) /* TYPE JSIM */;",
                "CREATE INDEX i ON D(`a) TYPE JSIM`) TYPE BTREE;",
                "CREATE TYPE jsim AS {jsim: int};"
            })
    void leavesOtherStatementsAlone(String text) throws CompilationException {
        assertThat(parse(text)).singleElement().isNotInstanceOf(CreateJsimIndexStatement.class);
    }

    @Test
    void aLaterErrorKeepsItsPositionAndItsLine() {
        String line = "CREATE INDEX i ON D(*) TYPE JSIM WITH {\"ignore\": []}; SELECT FROM;";
        assertThatThrownBy(() -> parse("USE v;\n" + line))
                .hasMessageContaining("In line 2 >>" + line + "<<")
                .hasMessageContaining("at column " + line.length());
    }

    @Test
    void anErrorInTheOptionsHasItsPosition() {
        assertThatThrownBy(() -> parse("CREATE INDEX i ON D(a) TYPE JSIM\nWITH {\"ignore\": [],\n  \"fold\": 1};"))
                .hasMessageContaining("Unknown option \"fold\"")
                .hasMessageContaining("in line 3, at column 3");
    }

    @Test
    void mangledStatementsGiveOnlyCleanErrors() {
        Random random = new Random(2);
        int accepted = 0;
        for (int round = 0; round < 8000; round++) {
            String text = mangled(random);
            try {
                parse(text);
                accepted++;
            } catch (CompilationException e) {
                assertThat(e.getMessage()).as(text).startsWith("ASX").doesNotContain("Exception");
            } catch (RuntimeException | Error e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(accepted).isBetween(100, 4000);
    }

    @Test
    void nothingAfterTheTypeIsDroppedInSilence() {
        for (String noise : NOISE) {
            if (!List.of(";", "--", "\n", "/*+ x */").contains(noise)) {
                for (String options : List.of("", "WITH {}")) {
                    String text = "CREATE INDEX i ON D(a) TYPE JSIM " + options + " " + noise;
                    assertThatThrownBy(() -> parse(text), text).isInstanceOf(CompilationException.class);
                }
            }
        }
    }

    private static String mangled(Random random) {
        List<String> tokens = new ArrayList<>(List.of(STATEMENT.split(" ")));
        for (int change = random.nextInt(3); change >= 0; change--) {
            int at = random.nextInt(tokens.size());
            String noise = NOISE.get(random.nextInt(NOISE.size()));
            switch (random.nextInt(5)) {
                case 0 -> tokens.remove(at);
                case 1 -> tokens.add(at, noise);
                case 2 -> tokens.set(at, noise);
                case 3 ->
                    tokens.set(
                            at,
                            new StringBuilder(tokens.get(at))
                                    .insert(tokens.get(at).length() / 2, noise)
                                    .toString());
                default -> Collections.swap(tokens, at, random.nextInt(tokens.size()));
            }
        }
        String text = String.join(" ", tokens);
        return random.nextInt(10) == 0 ? text.substring(0, random.nextInt(text.length())) : text;
    }

    private static List<Statement> parse(String text) throws CompilationException {
        return new JsimParserFactory().createParser(text).parse();
    }

    private static IndexDefinition definitionOf(Statement statement) {
        return ((CreateJsimIndexStatement) statement).definition();
    }
}
