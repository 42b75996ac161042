package org.asterixjedi.cli.server;

import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;

/** Sends all that the engine logs to a file, and none of it to the terminal. */
final class EngineLog {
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
        builder.add(builder.newRootLogger(Level.WARN).add(builder.newAppenderRef("file")));
        Configurator.reconfigure(builder.build(false));
    }
}
