package org.asterixjedi.internal.match.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/** What the steps of one partition share: its number, its temporary files, and what it tells all the others. */
final class Workspace implements Closeable {
    /** The key of a message that goes to every partition, such as the model. A step reads those first. */
    static final long TO_ALL = Long.MIN_VALUE;

    final MatchSpec spec;
    final int number;
    final Scratch scratch;
    private final List<Closeable> files = new CopyOnWriteArrayList<>();

    Workspace(MatchSpec spec, int number, Scratch scratch) {
        this.spec = spec;
        this.number = number;
        this.scratch = scratch;
    }

    /** One is read while the next fills, and a sorter's arrays grow by doubling. */
    Inbox newInbox() throws IOException {
        Inbox inbox = new Inbox(scratch, spec.memory() / 4);
        files.add(inbox);
        return inbox;
    }

    Shelf newShelf() {
        Shelf shelf = new Shelf(scratch, spec.memory() / 8);
        files.add(shelf);
        return shelf;
    }

    static void share(Serializable value, Outbox next) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        next.broadcast(TO_ALL, ByteBuffer.wrap(bytes.toByteArray()));
    }

    /** What one partition has {@linkplain #share shared} in the step before. */
    @SuppressWarnings("ByteBufferBackingArray") // Every message is an array, wrapped.
    static <T> T shared(Class<T> type, Inbox inbox) throws IOException {
        ByteBuffer bytes = inbox.take(TO_ALL).get(0);
        try (ObjectInputStream in =
                new ObjectInputStream(new ByteArrayInputStream(bytes.array(), bytes.position(), bytes.remaining()))) {
            return type.cast(in.readObject());
        } catch (ClassNotFoundException e) {
            throw new IOException("the nodes run different versions of asterix-jedi", e);
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable file : files) {
            file.close();
        }
    }
}
