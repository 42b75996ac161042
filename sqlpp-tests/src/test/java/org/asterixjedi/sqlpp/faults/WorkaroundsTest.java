package org.asterixjedi.sqlpp.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.index.engine.Workaround;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class WorkaroundsTest {
    private static final String SET_UP = """
            CREATE TYPE T AS {id: bigint};
            CREATE DATASET D(T) PRIMARY KEY id;
            INSERT INTO D [{"id": 1, "price": 5}, {"id": 2, "price": 7}];
            CREATE INDEX by_row ON D(*) TYPE JSIM;
            CREATE FUNCTION h(price) { SELECT VALUE MAX(price) FROM D d WHERE d.price < price };
            CREATE FEED F WITH {"adapter-name": "localfs", "path": "nc1:///none", "format": "adm", "type-name": "T"};
            CREATE FUNCTION same(r) { r };""";
    private static final String CONNECT = "CONNECT FEED F TO DATASET D APPLY FUNCTION same;";
    private static final String INSERT = "INSERT INTO D $rows;";
    private static final Map<String, ?> ROWS = Map.of("rows", List.of(Map.of("id", 3)));

    @Test
    void thoseForAllWorkAreLoggedAndCanBeSwitchedOff() throws IOException {
        SharedCluster.stop();
        String names;
        try (EmbeddedCluster cluster = EmbeddedCluster.builder().start()) {
            cluster.client().execute(SET_UP + CONNECT + INSERT, ROWS);
            assertThat(cluster.client().execute("h(6)[0];").single().asInt()).isEqualTo(6);
            String log = Files.readString(cluster.logFile());
            assertThat(Workaround.values()).allMatch(each -> log.contains(" " + each));
            names = StringUtils.substringBetween(log, "all work on the cluster: ", "\n");
        }
        try (EmbeddedCluster cluster =
                EmbeddedCluster.builder().setting(Workaround.SETTING, names).start()) {
            QueryClient client = cluster.client();
            client.execute(SET_UP);
            assertThat(client.execute("h(6)[0];").single().asInt()).isEqualTo(5);
            assertThatThrownBy(() -> client.execute(INSERT, ROWS)).isInstanceOf(QueryException.class);
            assertThatThrownBy(() -> client.execute(CONNECT)).hasMessageContaining("NullPointerException");
            assertThat(client.execute("SELECT VALUE d.id FROM D d WHERE jedi_within(d, {'id': 2, 'price': 7}, 0);")
                            .single()
                            .asInt())
                    .isEqualTo(2);
            assertThat(cluster.logFile()).content().contains("switched off: " + names);
        }
    }
}
