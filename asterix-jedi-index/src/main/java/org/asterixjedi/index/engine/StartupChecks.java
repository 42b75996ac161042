package org.asterixjedi.index.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.asterix.common.config.AsterixExtension;
import org.apache.asterix.common.config.PropertiesAccessor;
import org.apache.hyracks.algebricks.common.utils.Pair;

/** Stops a process from starting in a state in which the extension would misbehave later. */
public final class StartupChecks {
    private static final String SUPPORTED_VERSION = "0.9.8";
    private static final String VERSION_RESOURCE = "META-INF/maven/org.apache.asterix/asterix-app/pom.properties";

    private StartupChecks() {}

    public static void requireSupportedEngine() {
        requireSupportedEngine(StartupChecks.class.getClassLoader());
    }

    public static void requireSupportedEngine(ClassLoader loader) {
        Properties build = new Properties();
        try (InputStream in = loader.getResourceAsStream(VERSION_RESOURCE)) {
            if (in != null) {
                build.load(in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String version = build.getProperty("version", "of an unknown version");
        if (!version.equals(SUPPORTED_VERSION)) {
            throw new IllegalStateException("asterix-jedi needs AsterixDB " + SUPPORTED_VERSION
                    + ", but this is AsterixDB " + version + ". Remove the extension's sections from cc.conf,"
                    + " or use its UDF library instead.");
        }
    }

    /** Checks and applies both sections of the configuration that passed {@code arguments} to one half. */
    public static void requireBothSections(List<Pair<String, String>> arguments) {
        for (Object accessor : configurations().values()) {
            List<AsterixExtension> sections = ((PropertiesAccessor) accessor).getExtensions();
            if (sections.stream().anyMatch(section -> isSameList(section.getArgs(), arguments))) {
                ExtensionSettings.apply((PropertiesAccessor) accessor);
            }
        }
    }

    static void requireAll(List<String> configured) {
        for (String className : JediExtensions.CLASS_NAMES) {
            if (!configured.contains(className)) {
                throw new IllegalStateException("asterix-jedi is only half configured: add the section [extension/"
                        + className + "] to cc.conf, with the line enabled = true.");
            }
        }
    }

    // One JVM may hold several clusters, whose argument lists are equal but not the same.
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSameList(List<?> left, List<?> right) {
        return left == right;
    }

    // The engine shows an extension its own section only, and never calls it again during the start.
    private static Map<?, ?> configurations() {
        return (Map<?, ?>) Reflection.readStatic(PropertiesAccessor.class, "instances");
    }
}
