package org.asterixjedi.sqlpp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs every case file, or the files and folders that {@code -Dcases=a,b} names. */
@ExtendWith(SharedCluster.class)
class CasesTest {
    @TestFactory
    Stream<DynamicNode> cases(QueryClient client) {
        return new CaseRunner(client).tests(chosen(""));
    }

    /** As where a node has more partitions than cores, or a user sets {@code compiler.parallelism}. */
    @TestFactory
    Stream<DynamicNode> searchesOnOtherPartitionsThanTheData(QueryClient client) {
        return new CaseRunner(client).withParallelism(3).tests(chosen("search"));
    }

    private static List<CaseFile> chosen(String otherwise) {
        return Arrays.stream(System.getProperty("cases", otherwise).split(","))
                .flatMap(path -> CaseFile.under(path).stream())
                .toList();
    }
}
