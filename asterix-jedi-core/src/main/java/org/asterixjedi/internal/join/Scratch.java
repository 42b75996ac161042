package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.file.Path;

/** Names a new temporary file. The join creates it when it spills, and it is gone when the join or its process ends. */
public interface Scratch {
    Path newFile() throws IOException;
}
