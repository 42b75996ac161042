package org.asterixjedi.sqlpp.distribution;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The TCP sockets that a process listens on, from Linux's {@code /proc}. */
final class ListeningSockets {
    /** 127.0.0.1 as the kernel prints it. */
    static final String LOOPBACK = "0100007F";

    private static final String LISTENING = "0A";

    private ListeningSockets() {}

    /** The local address of each, without its port. */
    static List<String> addressesOf(Process process) throws IOException {
        Path proc = Path.of("/proc", Long.toString(process.pid()));
        Set<String> open = new HashSet<>();
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(proc.resolve("fd"))) {
            for (Path descriptor : descriptors) {
                try {
                    open.add(Files.readSymbolicLink(descriptor).toString());
                } catch (NoSuchFileException closed) {
                    // It was closed since the listing.
                }
            }
        }
        List<String> addresses = new ArrayList<>();
        for (Path table : List.of(proc.resolve("net/tcp"), proc.resolve("net/tcp6"))) {
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] columns = line.strip().split("\\s+");
                if (columns[3].equals(LISTENING) && open.contains("socket:[" + columns[9] + "]")) {
                    addresses.add(columns[1].split(":")[0]);
                }
            }
        }
        return addresses;
    }
}
