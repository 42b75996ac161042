package org.asterixjedi.index.runtime.match;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.index.runtime.steps.Blocks;
import org.asterixjedi.index.runtime.steps.NodeState;
import org.asterixjedi.internal.adm.AdmWriter;
import org.asterixjedi.internal.steps.Inbox;

/**
 * Holds a call's results until all partitions have succeeded, and then gives each as a list of one item. The messages
 * with one key are one result: values, each after the number of its column.
 */
public final class MatchOutputRows implements RowProcessor {
    /** The one member of the object that holds a result. */
    public static final String BOX = "result";

    /** The part that the compiler sends to the nodes. */
    public record Spec(MatchJob job) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws IOException {
            return new MatchOutputRows(job, task);
        }
    }

    private final List<String> columns;
    private final Inbox results;
    private final RowWriter output;

    private MatchOutputRows(MatchJob job, Task task) throws IOException {
        columns = job.options().columns();
        results = new Inbox(NodeState.scratch(task.context().getJobletContext()), job.memory() / 8);
        output = task.output();
    }

    @Override
    public void process(IFrameTupleReference row) throws IOException {
        results.receive(Blocks.of(row));
    }

    @Override
    public void finish() throws IOException {
        AdmWriter.OpenRecord record = new AdmWriter.OpenRecord();
        AdmWriter.OpenRecord box = new AdmWriter.OpenRecord();
        while (results.hasNext()) {
            SortedMap<Integer, ByteBuffer> values = new TreeMap<>();
            for (ByteBuffer message : results.take(results.nextKey())) {
                while (message.hasRemaining()) {
                    values.put(message.getInt(), Messages.part(message));
                }
            }
            for (Map.Entry<Integer, ByteBuffer> value : values.entrySet()) {
                record.with(columns.get(value.getKey()), Messages.value(value.getValue()));
            }
            output.addValue(AdmWriter.bytesOf(List.of(box.with(BOX, record))));
            output.endRow();
        }
    }

    @Override
    public void release() throws IOException {
        results.close();
    }
}
