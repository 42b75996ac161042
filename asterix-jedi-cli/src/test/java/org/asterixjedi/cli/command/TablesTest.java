package org.asterixjedi.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table is read rightly, or the message names a flag that works on that very file. */
class TablesTest {
    private static final String NAMES = "name\nJürgen Müller\nInés Núñez\nTom Baker\n";

    @TempDir
    Path folder;

    @Test
    void anEncodingIsForTheFilesThatAreNotUnicode() throws IOException {
        String late = "name\n" + "x\n".repeat(40_000) + "Jürgen\n";
        String utf8 = save("utf8.csv", NAMES, UTF_8);
        String western = save("western.csv", NAMES, Charset.forName("windows-1252"));
        assertThat(jedi("link", utf8, western, "--encoding=windows-1252", "--tau=0")
                        .lines())
                .hasSize(3);
        assertThat(unique(utf8, "--encoding=windows-1252").lines()).contains("{\"name\":\"Jürgen Müller\"}");
        for (Charset charset : List.of(UTF_8, Charset.forName("windows-1252"))) {
            assertThat(unique(save("late.csv", late, charset), "--encoding=windows-1252")
                            .lines())
                    .endsWith("{\"name\":\"Jürgen\"}");
        }
        String sevenBits = save("tokyo.csv", "name\n東京\n", Charset.forName("ISO-2022-JP"));
        assertThat(unique(sevenBits, "--encoding=ISO-2022-JP").lines()).containsExactly("{\"name\":\"東京\"}");
    }

    @Test
    void aFileInTwoEncodingsIsNotSilent() throws IOException {
        Path file = Path.of(save("mixed.csv", NAMES + "Ren?\n", UTF_8));
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 2] = (byte) 0xE9;
        Files.write(file, bytes);
        assertThat(unique(file.toString()).error()).contains("line 5: the byte 0xE9");
        assertThat(unique(file.toString(), "--encoding=windows-1252").err()).contains("partly in UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"Jürgen Müller", "Inés Núñez", "Søren Åberg", "informações à l’œuvre", "£20 – 5 €", "STRAßE Niccolò"})
    void westernTextIsReadWithAWarning(String name) throws IOException {
        Outcome outcome = unique(save("t.csv", "id;name\n1;" + name, Charset.forName("windows-1252")));
        assertThat(outcome.results()).containsExactly("{\"id\":\"1\",\"name\":\"" + name + "\"}");
        assertThat(outcome.err()).containsOnlyOnce("warning").contains("windows-1252", "--encoding");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250, Antonín Dvořák",
        "windows-1250, Łukasz Wałęsa",
        "windows-1251, Иван Петров",
        "windows-1254, Işık Doğan",
        "x-MacRoman, Jürgen André",
        "IBM850, Jürgen André",
        "Shift_JIS, 東京都"
    })
    void otherTextNeedsItsEncodingNamed(String charset, String name) throws IOException {
        String file = save("t.csv", "id;name\n1;" + name, Charset.forName(charset));
        assertThat(unique(file).error())
                .contains("line 2: the byte", "--encoding")
                .doesNotContain("--skip-bad");
        assertThat(unique(file, "--encoding", charset).lines())
                .singleElement()
                .asString()
                .contains(name);
    }

    @Test
    void aFirstRowOfDataIsNamed() throws IOException {
        String file = csv("101,Ada Ashford,1984-03-07\n102,Hugo Dunley,1991-11-23\n101,Ada Ashford,1984-03-07\n");
        assertThat(jedi("dedup", file, "--tau=0").err()).contains("looks like data", "--no-header");
        assertThat(jedi("dedup", file, "--tau=0", "--no-header").lines())
                .containsExactly("{\"left\":1,\"right\":3,\"distance\":0}");
        assertThat(unique(file, "--no-header").lines())
                .startsWith("{\"column_1\":\"101\",\"column_2\":\"Ada Ashford\",\"column_3\":\"1984-03-07\"}");
        assertThat(unique(file, "--header=1").lines()).hasSize(2);
    }

    @Test
    void aQuoteThatSwallowsRowsIsNamed() throws IOException {
        String text = "sku\ttitle\nA1\t\"Big Sky poster\nA2\tDesk lamp\nA3\tDesk lamp\nA4\tRuler 12\"\nA5\tFelt hat\n";
        String file = save("t.tsv", text, UTF_8);
        assertThat(unique(file).err())
                .contains("line 2: a quoted cell spans lines that look like rows", "--quote none");
        assertThat(unique(file, "--quote=none").lines())
                .hasSize(5)
                .contains("{\"sku\":\"A4\",\"title\":\"Ruler 12\\\"\"}");
    }

    @Test
    void aBackslashBeforeAQuoteNamesItsFlag() throws IOException {
        String file = csv("id,item\n1,\"Monitor 27\\\"\"\n2,\"C:\\dir\\\\\"\n3,\"The \\\"Big\\\" mug\"\n");
        assertThat(unique(file).error()).contains("--escape '\\'");
        assertThat(unique(file, "--escape=\\").lines())
                .containsExactly(
                        "{\"id\":\"1\",\"item\":\"Monitor 27\\\"\"}",
                        "{\"id\":\"2\",\"item\":\"C:\\\\dir\\\\\"}",
                        "{\"id\":\"3\",\"item\":\"The \\\"Big\\\" mug\"}");
    }

    /** In the text, / is a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            id|name, full|sum/7|ASHFORD, ADA|400/8|DUNLEY, HUGO|150/  @ 2 @ {"id":"7","name, full":"ASHFORD, ADA","sum":"400"}
            id,note/1,hello/2,"rates:/zone|day/1|4/2|5/3|6/4|7/5|8"/  @ 2 @ {"id":"1","note":"hello"}
            company/Quill, Ember and Co/Tindall/Okonkwo, Inc./A, LLC/ @ 4 @ {"company":"Quill, Ember and Co"}
            company/Tindall/Quill, Ember/Tindal/Okonkwo, Inc./A, LLC/ @ 5 @ {"company":"Tindall"}
            a,b/x\uFFFE,y/\uFFFEz,w/1,2/                              @ 3 @ {"a":"x\uFFFE","b":"y"}
            a,b;/x,y;/z,w;/                                           @ 2 @ {"a":"x","b;":"y;"}
            name,/Ada,/Hugo,/                                         @ 2 @ {"name":"Ada"}
            country,2019,2020/Chad,15,16/Mali,19,20/                  @ 2 @ {"country":"Chad","2019":"15","2020":"16"}
            id,note/1,"Dear Ada,/thanks, Hugo"/2,x/                   @ 2 @ {"id":"1","note":"Dear Ada,\\nthanks, Hugo"}
            """)
    void aPlainTableNeedsNoWarning(String text, int rows, String first) throws IOException {
        assertThat(unique(csv(text.replace('/', '\n'))).lines()).hasSize(rows).startsWith(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            Stock//a,b/x,y/                @ --header 1       @ {"Stock":"a,b"}
            Stock,May/a,b,c,d/w,x,y,z/     @ --no-header      @ {"column_1":"Stock","column_2":"May"}
            Stock/a, b/w, x/y, z/          @ --header 2       @ {"a":"w","b":"x"}
            a/b/c/d/x,y/1,2/               @ --header 5       @ {"x":"1","y":"2"}
            Ada,Northam/Hugo,Northam/      @ --no-header      @ {"column_1":"Ada","column_2":"Northam"}
            C01,Ada/C02,Hugo/              @ --no-header      @ {"column_1":"C01","column_2":"Ada"}
            a,b/w,x,y/                     @ --no-header      @ {"column_1":"a","column_2":"b"}
            a,b/x\\,y,z/                   @ --escape '\\'    @ {"a":"x,y","b":"z"}
            a,b/"Big" mug,z/               @ --quote none     @ {"a":"\\"Big\\" mug","b":"z"}
            a,b/'x,y',z/                   @ --quote "'"      @ {"a":"x,y","b":"z"}
            'a','b'/'x','y'/               @ --quote "'"      @ {"a":"x","b":"y"}
            a,b;c/x,y;z/                   @ --separator ','  @ {"a":"x","b;c":"y;z"}
            a#b/x#y/                       @ --separator '#'  @ {"a":"x","b":"y"}
            """)
    void theFlagThatAMessageNamesWorks(String text, String flag, String first) throws IOException {
        String file = csv(text.replace('/', '\n'));
        assertThat(unique(file).err()).contains(flag);
        String argument = flag.replaceFirst(" ['\"]?(.+?)['\"]?$", "=$1");
        assertThat(unique(file, argument).results()).startsWith(first);
    }

    @Test
    void aTableThatIsCutShortIsNotSilent() throws IOException {
        assertThat(unique(csv("a,b,c\nx,y,z\nu,v")).err()).contains("line 3: the file may be cut short");
        assertThat(unique(csv("a,b,c\nx,y,z\nu,v,\"w")).error()).contains("line 3", "the file is cut short");
    }

    @Test
    void anyCellsComeBackAsTheyWereWritten() throws IOException {
        Random random = new Random(3);
        StringWriter text = new StringWriter().append("row,cell\r\n");
        List<String> cells = new ArrayList<>();
        for (int row = 0; row < 5_000; row++) {
            StringBuilder cell = new StringBuilder("x");
            random.ints(random.nextInt(9), 0, 8).forEach(at -> cell.insert(0, "a,\"\n\\ ;é".charAt(at)));
            cells.add(cell.toString());
            text.append(row + ",\"" + cell.toString().replace("\"", "\"\"") + "\"\r\n");
        }
        List<String> read = new ArrayList<>();
        for (String line : unique(csv(text.toString())).results()) {
            read.add(Json.MAPPER.readTree(line).get("cell").asText());
        }
        assertThat(read).isEqualTo(cells);
    }

    @Test
    void adviceOnAPathIsTheFlagToType() throws IOException {
        String file = csv("Account No.,Phone/Mobile,name\n7,555,Ada\n8,556,Ada\n");
        assertThat(unique(file, "--ignore=/Phone/Mobile").err()).contains("write --ignore '/Phone~1Mobile'");
        assertThat(unique(file, "--id=Account No.").error()).contains("write --id '/Account No.'");
        assertThat(unique(file, "--ignore=Phone/Mobile").error()).contains("write --ignore '/Phone~1Mobile'");
        assertThat(jedi("link", file, file, "--left-id=/account_no").err()).contains("write --left-id '/Account No.'");
        assertThat(unique(file, "--ignore=/Phone~1Mobile", "--id=/Account No.").results())
                .hasSize(1);
    }

    @Test
    void theNearestByEditsSayThatTheySeeNoWords() throws IOException {
        String invoices = csv("payee\nTINDALL BAKERY\n");
        String suppliers = save("master.csv", "supplier\nHalvorsen Marine Supply\nTindall Bakery\n", UTF_8);
        Outcome byEdits = jedi("link", invoices, suppliers, "--top=1");
        assertThat(byEdits.err()).contains("warning", "see no words", "--by overlap");
        assertThat(jedi("link", invoices, suppliers, "--top=1", "--by=distance").lines())
                .isEqualTo(byEdits.results());
        assertThat(jedi("link", invoices, suppliers, "--top=1", "--by=overlap").lines())
                .singleElement()
                .asString()
                .contains("\"right\":2");
    }

    private String csv(String text) throws IOException {
        return save("t.csv", text, UTF_8);
    }

    private String save(String name, String text, Charset charset) throws IOException {
        return Files.writeString(folder.resolve(name), text, charset).toString();
    }

    private static Outcome unique(String file, String... flags) {
        return jedi(Stream.concat(Stream.of("dedup", file, "--tau=0", "--unique"), Stream.of(flags))
                .toArray(String[]::new));
    }

    private static Outcome jedi(String... arguments) {
        return InProcess.run(
                "", Stream.concat(Stream.of(arguments), Stream.of("--quiet")).toArray(String[]::new));
    }
}
