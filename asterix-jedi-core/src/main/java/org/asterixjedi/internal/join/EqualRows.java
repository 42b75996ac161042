package org.asterixjedi.internal.join;

import java.io.IOException;
import org.asterixjedi.internal.spill.PagedFile;

/** Some rows with equal documents. */
interface EqualRows {
    /** Sees a row, which lasts for the call only, and says whether to go on. */
    interface Visitor {
        boolean visit(StoredRow row) throws IOException;
    }

    void forEachRow(Visitor visitor) throws IOException;

    /** A stored row and the copies after it, which are read into the buffer. */
    static EqualRows from(StoredRow first, PagedFile file, StoredRow buffer) {
        return visitor -> {
            for (StoredRow row = first; visitor.visit(row) && row.nextCopy() != StoredRow.NO_COPY; ) {
                Message.stopIfInterrupted();
                row = buffer.read(file, row.nextCopy());
            }
        };
    }
}
