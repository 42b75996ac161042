package org.asterixjedi.cli.packages;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The three ways to get the product, each outside the checkout. */
class PackagesIT {
    private static final String DEDUP = "printf '[1, 0]\\n{}\\n[2, 0]\\n' | jedi dedup - --tau 1 --quiet";
    private static final String PAIR = "{\"left\":1,\"right\":3,\"distance\":1}";

    @TempDir
    Path folder;

    @Test
    void theArchiveRunsOnARuntimeWithoutCompilerOrMaven() throws Exception {
        Launcher archive = Archive.unpackInto(Files.createDirectory(folder.resolve("with space")));
        Path home = archive.temporary().getParent();
        String runtimeOnly = "export JEDI_JAVA_OPTS='--limit-modules java.se,jdk.management,jdk.unsupported'; "
                + "mvn() { exit 9; }; export -f mvn; cd /; ";
        assertThat(Child.run(archive.bash(runtimeOnly + "jedi demo")).lines())
                .anyMatch(line -> line.contains("JSIM_SEARCH"));
        assertThat(Child.run(archive.bash(runtimeOnly + DEDUP)).lines()).containsExactly(PAIR);
        String workbook = "'" + folder.resolve("marked.xlsx") + "'";
        assertThat(Child.run(archive.bash(runtimeOnly
                                + "printf 'zip,sum\\n01067,=1+1\\n' | jedi dedup - --tau 0 --mark --quiet --output "
                                + workbook
                                + " && cat " + workbook + " | jedi dedup - --tau 0 --unique --quiet --to csv"))
                        .lines())
                .containsExactly("row,group,group_size,zip,sum", "1,1,1,01067,'=1+1");
        String parquet = "jedi dedup '"
                + Path.of("src/test/resources/parquet/zstd.parquet").toAbsolutePath() + "' --tau 0 --unique --quiet";
        assertThat(Child.run(archive.bash(runtimeOnly + parquet)).lines()).hasSize(300);
        assertThat(Child.run(archive.bash("export JEDI_JAVA_OPTS=-Xlog:class+load; " + DEDUP))
                        .out())
                .contains("DedupCommand")
                .doesNotContainIgnoringCase("parquet");
        try (ZipFile extension =
                new ZipFile(home.resolve("cluster/asterix-jedi-extension.jar").toFile())) {
            assertThat(extension.stream()).noneMatch(entry -> entry.getName().matches("org/dhatim.*|.*parquet.*"));
        }
        assertThat(home.resolve("lib").toFile().list()).noneMatch(jar -> jar.matches("poi.*|.*hadoop.*"));
        assertThat(archive.temporary()).isEmptyDirectory();
        assertThat(home.resolve("cluster").toFile().list())
                .containsExactlyInAnyOrder("asterix-jedi-extension.jar", "asterix-jedi-udf.zip", "asterix-jedi.sqlpp");
        assertThat(home.resolve("lib").toFile().list())
                .as("the releases that AsterixDB 0.9.8 comes with")
                .noneMatch(jar -> jar.matches("netty-.*4\\.1\\.73.*|log4j-.*2\\.17\\..*|jackson-.*2\\.13\\..*"))
                .anyMatch(jar -> jar.startsWith("netty-codec-http-"));
    }

    @Test
    void aCloneBuildsOnFirstUseAndAfterAChange() throws Exception {
        Path clone = folder.resolve("my clone");
        Child.run(new ProcessBuilder("git", "clone", "--quiet", "file://" + Launcher.CHECKOUT, clone.toString()))
                .lines();
        Launcher launcher = new Launcher(clone.resolve("bin/jedi"), Files.createDirectory(folder.resolve("tmp")));
        Outcome first = Child.run(launcher.jedi("demo"));
        assertThat(first.err()).startsWith("jedi: building").hasLineCount(1);
        assertThat(first.out()).contains("JSIM_SEARCH");
        assertThat(Child.run(launcher.bash(DEDUP)).lines()).containsExactly(PAIR);

        Files.writeString(
                clone.resolve("asterix-jedi-cli/src/main/filtered/org/asterixjedi/cli/version.txt"), "changed", APPEND);
        assertThat(Child.run(launcher.jedi("--version")).out()).contains("changed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"asterix-jedi-core", "asterix-jedi-udf"})
    void aMavenProjectGetsTheLibraryWithoutAsterixDb(String library) throws Exception {
        Path repository = folder.resolve("repository");
        Path module = Launcher.CHECKOUT.resolve(library);
        String jar = "target/" + library + "-" + Archive.VERSION;
        install(repository, "asterix-jedi", "pom", Launcher.CHECKOUT.resolve("pom.xml"));
        install(repository, library, "pom", module.resolve("pom.xml"));
        install(repository, library, "jar", module.resolve(jar + ".jar"));
        assertThat(module.resolve(jar + "-sources.jar")).isNotEmptyFile();
        assertThat(Launcher.CHECKOUT.resolve(
                        "asterix-jedi-core/target/asterix-jedi-core-" + Archive.VERSION + "-javadoc.jar"))
                .isNotEmptyFile();

        Path sources = Files.createDirectories(folder.resolve("src/main/java"));
        Files.copy(Path.of("src/test/consumer/pom.xml"), folder.resolve("pom.xml"));
        Files.writeString(sources.resolve("Main.java"), """
                public class Main {
                    public static void main(String[] args) {
                        org.asterixjedi.Jedi jedi = org.asterixjedi.Jedi.create();
                        System.out.println(jedi.distance(jedi.parse("[1, 2, 3]"), jedi.parse("[3]")));
                    }
                }""");
        Outcome build = inFolder(
                "mvn",
                "-B",
                "-q",
                "-Dmaven.repo.local=" + repository,
                "-Djedi.library=" + library,
                "-Djedi.version=" + Archive.VERSION,
                "compile");
        assertThat(build.status()).as(build.out()).isZero();

        assertThat(repository.resolve("org/apache/asterix")).doesNotExist();
        try (Stream<Path> jars = Files.list(folder.resolve("target/dependency"))) {
            assertThat(jars.map(file -> file.getFileName().toString().replaceFirst("-\\d.*", "")))
                    .containsExactlyInAnyOrder(library, "jackson-core", "jspecify");
        }
        assertThat(inFolder("java", "-cp", "target/classes:target/dependency/*", "Main")
                        .out())
                .isEqualTo("2\n");
    }

    private Outcome inFolder(String... command) throws IOException, InterruptedException {
        return Child.run(new ProcessBuilder(command).directory(folder.toFile()));
    }

    private static void install(Path repository, String artifact, String type, Path file) throws IOException {
        Path version =
                Files.createDirectories(repository.resolve("org/asterixjedi/" + artifact + "/" + Archive.VERSION));
        Files.copy(file, version.resolve(artifact + "-" + Archive.VERSION + "." + type));
    }
}
