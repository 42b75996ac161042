package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** What only a real process shows: locales, signals, pipes and the heap. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class LauncherTest {
    @TempDir
    Path home;

    private Launcher launcher;

    @BeforeEach
    void install() throws IOException {
        launcher = Launcher.in(home);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LC_ALL=C", "LANG=C.UTF-8", "LC_ALL=tr_TR.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX"})
    void namesAndArgumentsWithAccentsWorkInAnyLocale(String locale) throws Exception {
        // From a file, as this JVM's own locale may not be able to pass accents.
        Files.writeString(home.resolve("script"), """
                echo '{"é": 1, "I": 1.5}' > 'mes données.json'
                ln -s bin/jedi link
                unset LANG LC_ALL LC_CTYPE
                env %s ./link diff 'mes données.json' <(echo '{"I": "ü"}') --ignore /é
                """.formatted(locale));
        assertThat(Child.run(launcher.bash("bash script")).out()).isEqualTo("distance 1\n~ /I: 1.5 → \"ü\"\n");
    }

    @Test
    void aFileLargerThanTheHeapIsStreamed() throws Exception {
        String line = "{\"text\": \"" + "x".repeat(1_000) + "\"},\n";
        try (Writer file = Files.newBufferedWriter(home.resolve("large.json"))) {
            file.write("[\n");
            for (int row = 0; row < 60_000; row++) {
                file.write(line);
            }
            file.write("1e999]");
        }
        assertThat(Child.run(launcher.bash("cat large.json | JEDI_JAVA_OPTS=-Xmx32m jedi dedup - --tau 1"))
                        .error())
                .contains("line 60002", "1e999");
        assertThat(launcher.temporary()).isEmptyDirectory();
    }

    @Test
    void anOlderJavaIsRefused() throws Exception {
        Path java = Files.createDirectories(home.resolve("jdk/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho \"$@\"\n");
        Files.writeString(home.resolve("jdk/release"), "JAVA_VERSION=\"21.0.4\"\n");
        assertThat(Child.run(launcher.bash("chmod +x jdk/bin/java; JAVA_HOME=$PWD/jdk jedi serve"))
                        .error())
                .contains("older than Java 25");
    }

    @Test
    void aFileThatTakesMoreThanTheHeapToUnpackIsNamed() throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream xz = new XZOutputStream(packed, new LZMA2Options(0))) {
            xz.write('1');
        }
        // The block's header gets a dictionary of 1.5 GB, and its checksum anew.
        ByteBuffer bytes = ByteBuffer.wrap(packed.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        CRC32 sum = new CRC32();
        sum.update(bytes.put(16, (byte) 37).array(), 12, 8);
        Files.write(
                home.resolve("wide.xz"), bytes.putInt(20, (int) sum.getValue()).array());
        assertThat(Child.run(launcher.bash("JEDI_JAVA_OPTS=-Xmx512m jedi dedup wide.xz --tau 0"))
                        .error())
                .contains("wide.xz cannot be read", "more memory", "JEDI_JAVA_OPTS");
    }

    @Test
    void aClosedPipeEndsItQuietlyAndLeavesNothing() throws Exception {
        Files.writeString(home.resolve("same.jsonl"), "{}\n".repeat(300));
        assertThat(Child.run(launcher.bash("jedi dedup same.jsonl --tau 0 | head -n 1"))
                        .lines())
                .containsExactly("{\"left\":1,\"right\":2,\"distance\":0}");
        assertThat(launcher.temporary()).isEmptyDirectory();
    }

    @Test
    void aClosedPipeDoesNotCostTheReport() throws Exception {
        Files.writeString(home.resolve("same.jsonl"), "{}\n".repeat(300));
        assertThat(Child.run(launcher.bash(
                                "jedi link same.jsonl same.jsonl --all --tau 0 --quiet --report page.html | head -n 1"))
                        .lines())
                .containsExactly("{\"left\":1,\"right\":1,\"distance\":0}");
        assertThat(home.resolve("page.html")).content().contains("\"pairs\":90000");
    }

    @Test
    void ctrlCSaysSoAndLeavesNothingBehind() throws Exception {
        Path old = oldOutput();
        // Far more work than the test waits for.
        Files.writeString(
                home.resolve("slow.jsonl"),
                IntStream.range(0, 3_000)
                        .mapToObj(row -> new Random(row)
                                .ints(300, 0, 97)
                                .boxed()
                                .toList()
                                .toString())
                        .collect(Collectors.joining("\n")));
        ProcessBuilder command = launcher.jedi("dedup", "slow.jsonl", "--tau", "200", "--output", "out/old.csv");
        command.environment().merge("JEDI_JAVA_OPTS", " -Xmx24m", String::concat);
        try (Child dedup = new Child(command)) {
            await().atMost(Child.PATIENCE).ignoreExceptions().until(() -> hasTemporaryFileOpen(dedup));
            assertThat(dedup.signal("INT"))
                    .isEqualTo(new Outcome(130, "", "jedi: interrupted; the results are incomplete\n"));
        }
        assertThat(launcher.temporary()).isEmptyDirectory();
        assertIsAloneAndUnchanged(old);
    }

    @Test
    void aFullDiskLeavesTheOldOutput() throws Exception {
        Path old = oldOutput();
        writeRecords("rows.jsonl", "", "\n", "", 10_000);
        assertThat(Child.run(launcher.bash("ulimit -f 20; jedi dedup rows.jsonl --tau 0 --mark --output out/old.csv"))
                        .error())
                .contains("cannot write out/old.csv: File too large");
        assertIsAloneAndUnchanged(old);
    }

    private Path oldOutput() throws IOException {
        return Files.writeString(Files.createDirectories(home.resolve("out")).resolve("old.csv"), "old");
    }

    private static void assertIsAloneAndUnchanged(Path old) {
        assertThat(old).hasContent("old");
        assertThat(old.getParent().toFile().list()).containsExactly("old.csv");
    }

    /** A limit on the size of files makes writes fail as a full disk does. The pipe or the join meets it first. */
    @ParameterizedTest
    @ValueSource(strings = {"cat rows.jsonl | jedi dedup - --tau 1", "jedi dedup rows.jsonl --tau 1"})
    void aFullTemporaryFolderIsNamed(String command) throws Exception {
        writeRecords("rows.jsonl", "", "\n", "", 200_000);
        assertThat(Child.run(launcher.bash("ulimit -f 100; JEDI_JAVA_OPTS+=' -Xmx48m'; " + command))
                        .error())
                .contains("cannot write to the temporary folder", "File too large", "TMPDIR");
        assertThat(launcher.temporary()).isEmptyDirectory();
    }

    @Test
    void aWrappedArrayOfAMillionRecordsStreams() throws Exception {
        writeRecords("reply.json", "{\"count\": 1000000, \"data\": [", ",", "], \"next\": null}", 1_000_000);
        Outcome outcome = inSmallHeap("jedi dedup reply.json --records /data --tau 0 --id /id");
        assertThat(outcome.results())
                .containsExactly("{\"left\":1,\"right\":1000000,\"distance\":0,\"left_id\":0,\"right_id\":999999}");
        assertThat(inSmallHeap("jedi dedup reply.json --tau 0").error())
                .contains("past the limit of", "--records /data");
    }

    @Test
    void anEndlessStringAndAnUnclosedQuoteAreRefusedByTheirLimits() throws Exception {
        // Members of gzip follow each other, so this is a string of 16 GB.
        String endless = "{ printf '%s' | gzip; for i in {1..1000}; do cat part.gz; done; } > %s; ";
        String part = "head -c 16M /dev/zero | tr '\\0' x | gzip > part.gz; ";
        assertThat(inSmallHeap(part + endless.formatted("{\"a\": \"", "s.json.gz") + "jedi dedup s.json.gz --tau 0")
                        .error())
                .contains("line 1: the document is past the limit of 30,000,000 characters");
        assertThat(inSmallHeap(endless.formatted("a,b\\n1,2\\n3,\"", "t.csv.gz") + "jedi dedup t.csv.gz --tau 0")
                        .error())
                .contains("line 3: the row is past the limit of 5,000,000 characters", "quote");
    }

    private Outcome inSmallHeap(String commands) throws Exception {
        return Child.run(launcher.bash("JEDI_JAVA_OPTS+=' -Xmx192m'; " + commands));
    }

    /** Only the first and the last are equal but for their ids. */
    private void writeRecords(String name, String start, String separator, String end, int count) throws IOException {
        try (Writer file = Files.newBufferedWriter(home.resolve(name))) {
            for (int id = 0; id < count; id++) {
                int value = id % (count - 1);
                file.write((id == 0 ? start : separator) + "{\"id\": " + id + ", \"name\": \"item " + value
                        + "\", \"code\": " + value + "}");
            }
            file.write(end);
        }
    }

    private boolean hasTemporaryFileOpen(Child child) throws IOException {
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + child.pid() + "/fd"))) {
            for (Path descriptor : descriptors.toList()) {
                if (Files.readSymbolicLink(descriptor).startsWith(launcher.temporary())) {
                    return true;
                }
            }
            return false;
        }
    }
}
