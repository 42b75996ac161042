package org.asterixjedi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;

class MatchingWarningsTest {
    @Test
    void anIgnoredPathThatNoRowHasIsLogged() {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        Handler handler = new StreamHandler(log, new SimpleFormatter());
        Logger logger = Logger.getLogger(Matching.class.getName());
        logger.addHandler(handler);
        Jedi.create().ignoring("/nmae", "/id").matching().groups(Map.of(1, "{\"id\": 1, \"name\": \"Ada\"}"));
        logger.removeHandler(handler);
        handler.close();
        assertThat(log.toString(UTF_8)).containsOnlyOnce("matched nothing").contains("/nmae");
    }
}
