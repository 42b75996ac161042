package org.asterixjedi.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.asterixjedi.internal.steps.OrderedWork;
import org.jspecify.annotations.Nullable;

/** Gathers documents into batches for the threads to work on, and gives back what came of each, in order. */
final class Batches<R> implements AutoCloseable {
    private static final int BATCH_BYTES = 1 << 16;
    /** What a document takes beside its text. */
    private static final int DOCUMENT_BYTES = 100;

    /** A document with the work's result, or with what is wrong with it. */
    record Done<R>(
            Document document, @Nullable R result, @Nullable BadRecord fault) {}

    private final ThreadLocal<Documents.Work<R>> work;
    private final OrderedWork<List<Done<R>>> threads;
    private List<Document> batch = new ArrayList<>();
    private long batchBytes;

    Batches(Supplier<Documents.Work<R>> workOfOneThread, Consumer<Done<R>> results) {
        work = ThreadLocal.withInitial(workOfOneThread);
        threads = new OrderedWork<>(done -> done.forEach(results));
    }

    void add(Document document) {
        batch.add(document);
        batchBytes += document.bytes().length + DOCUMENT_BYTES;
        if (batchBytes >= BATCH_BYTES) {
            submit();
        }
    }

    /** Waits for the results of all that has been added. */
    void drain() {
        if (!batch.isEmpty()) {
            submit();
        }
        threads.drain();
    }

    private void submit() {
        List<Document> documents = batch;
        long bytes = batchBytes;
        batch = new ArrayList<>();
        batchBytes = 0;
        threads.submit(() -> run(documents), bytes);
    }

    private List<Done<R>> run(List<Document> documents) {
        Documents.Work<R> own = work.get();
        List<Done<R>> done = new ArrayList<>(documents.size());
        for (Document document : documents) {
            try {
                done.add(new Done<>(document, own.on(document), null));
            } catch (BadRecord e) {
                done.add(new Done<>(document, null, e));
            }
        }
        return done;
    }

    @Override
    public void close() {
        threads.close();
    }
}
