package org.asterixjedi.cli.testing;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A copy of bin/jedi that runs this test's classes, and so never starts a build. For Linux.
 *
 * @param temporary the temporary folder of its processes
 */
public record Launcher(Path script, Path temporary) {
    public static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    public static Launcher in(Path home) throws IOException {
        Path script = Files.createDirectories(home.resolve("bin")).resolve("jedi");
        Files.copy(CHECKOUT.resolve("bin/jedi"), script, COPY_ATTRIBUTES);
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        Path jar = Files.createDirectories(home.resolve("lib")).resolve("classpath.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return new Launcher(script, Files.createDirectories(home.resolve("tmp")));
    }

    public ProcessBuilder jedi(String... arguments) {
        // A build that runs in the background ignores SIGINT, and its children would too.
        List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT", script.toString()));
        command.addAll(List.of(arguments));
        return prepared(new ProcessBuilder(command));
    }

    /** Runs a shell script in which {@code jedi} is this launcher. */
    public ProcessBuilder bash(String commands) {
        ProcessBuilder builder = prepared(new ProcessBuilder("bash", "-c", commands));
        builder.environment().merge("PATH", script.getParent().toString(), (old, bin) -> bin + ":" + old);
        return builder;
    }

    private ProcessBuilder prepared(ProcessBuilder builder) {
        builder.environment().put("TMPDIR", temporary.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JEDI_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        // Java announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.directory(temporary.getParent().toFile());
    }
}
