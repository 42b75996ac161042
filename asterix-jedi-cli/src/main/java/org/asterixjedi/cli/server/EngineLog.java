package org.asterixjedi.cli.server;

import java.nio.file.Path;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.jspecify.annotations.Nullable;

/** Sends all that the engine logs to a file, and to the terminal only why it halts. */
final class EngineLog {
    /** The first clause only, as a thread dump follows. */
    private static final String LAST_WORDS = "jedi: AsterixDB: %replace{%m}{(?s)[;\n].*}{} %ex{short.message}%n";

    private static final int RESERVE_BYTES = 4 << 20;
    /** Let go of when the heap is full, so that there is room to say so. */
    private static volatile byte @Nullable [] reserve;

    private EngineLog() {}

    static void writeTo(Path file) {
        // Log4j's own hook would close the file while the engine is still stopping.
        System.setProperty("log4j2.shutdownHookEnabled", "false");
        ConfigurationBuilder<BuiltConfiguration> builder = ConfigurationBuilderFactory.newConfigurationBuilder();
        builder.setStatusLevel(Level.OFF);
        builder.add(builder.newAppender("file", "RollingFile")
                .addAttribute("fileName", file.toString())
                .addAttribute("filePattern", file.toString().replace("%", "%%") + ".%i")
                .add(builder.newLayout("PatternLayout").addAttribute("pattern", "%d{ISO8601} %-5p [%t] %c{1}: %m%n"))
                .addComponent(builder.newComponent("SizeBasedTriggeringPolicy").addAttribute("size", "20MB")));
        builder.add(builder.newAppender("terminal", "Console")
                .addAttribute("target", "SYSTEM_ERR")
                .add(builder.newLayout("PatternLayout")
                        .addAttribute("pattern", LAST_WORDS)
                        .addAttribute("alwaysWriteExceptions", false)));
        builder.add(builder.newRootLogger(Level.WARN)
                .add(builder.newAppenderRef("file"))
                .add(builder.newAppenderRef("terminal").addAttribute("level", Level.FATAL)));
        Configuration configuration = builder.build(false);
        Configurator.reconfigure(configuration);
        reserve = new byte[RESERVE_BYTES];
        configuration.getRootLogger().addFilter(new AbstractFilter() {
            @Override
            public Result filter(LogEvent event) {
                Throwable thrown = event.getThrown();
                if (thrown instanceof OutOfMemoryError
                        || ExceptionUtils.indexOfType(thrown, OutOfMemoryError.class) > 0) {
                    reserve = null;
                }
                return Result.NEUTRAL;
            }
        });
    }

    /** A node that fails to recover tells only the log why. */
    static boolean sawOutOfMemory() {
        return reserve == null;
    }
}
