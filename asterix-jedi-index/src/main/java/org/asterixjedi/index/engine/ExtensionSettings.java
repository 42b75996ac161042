package org.asterixjedi.index.engine;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.asterix.common.config.PropertiesAccessor;
import org.asterixjedi.internal.function.DistanceMemory;

/**
 * Checks and applies the extension's sections of {@code cc.conf}.
 *
 * <p>AsterixDB 0.9.8 passes an extension an empty list in place of its settings, so they are read from the parsed file.
 * It also leaves a section without settings out of the configuration that it sends to the nodes, which is why each
 * needs {@code enabled = true}.
 */
final class ExtensionSettings {
    private static final String ENABLED = "enabled";

    private ExtensionSettings() {}

    /** Throws if a section is missing or has a wrong setting. */
    static void apply(PropertiesAccessor configuration) {
        Map<?, ?> sections = sections(configuration);
        StartupChecks.requireAll(JediExtensions.CLASS_NAMES.stream()
                .filter(className -> !settings(sections, className).isEmpty())
                .toList());
        Workaround.switchOff("");
        for (String className : JediExtensions.CLASS_NAMES) {
            for (Object setting : settings(sections, className)) {
                Map.Entry<?, ?> entry = (Map.Entry<?, ?>) setting;
                apply(String.valueOf(entry.getKey()), String.valueOf(entry.getValue()));
            }
        }
    }

    private static void apply(String name, String value) {
        if (name.equals(DistanceMemory.SETTING)) {
            DistanceMemory.configure(value);
        } else if (name.equals(Workaround.SETTING)) {
            Workaround.switchOff(value);
        } else if (!name.equals(ENABLED)) {
            throw new IllegalArgumentException("asterix-jedi has no setting \"" + name + "\"; the known settings are: "
                    + String.join(", ", List.of(ENABLED, DistanceMemory.SETTING, Workaround.SETTING)));
        } else if (!Boolean.parseBoolean(value)) {
            throw new IllegalArgumentException("asterix-jedi cannot be turned off with \"enabled = " + value
                    + "\". To uninstall it, drop its indexes and then remove its sections.");
        }
    }

    private static Set<?> settings(Map<?, ?> sections, String className) {
        return sections.get("extension/" + className) instanceof Set<?> settings ? settings : Set.of();
    }

    private static Map<?, ?> sections(PropertiesAccessor configuration) {
        Object manager = Reflection.read(Reflection.read(configuration, "cfg"), "configManager");
        return (Map<?, ?>) Reflection.read(manager, "extensionOptions");
    }
}
