package org.asterixjedi.cli.server;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a data folder keeps for life, as its files can be read in no other way.
 *
 * @param partitions on each node
 * @param pageSize of the files, in bytes
 */
record FolderLayout(int nodes, int partitions, int pageSize) {
    List<String> nodeNames() {
        return IntStream.rangeClosed(1, nodes).mapToObj(number -> "nc" + number).toList();
    }
}
