package org.asterixjedi.index.engine;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.hyracks.api.channels.IInputChannel;
import org.apache.hyracks.api.channels.IInputChannelMonitor;
import org.apache.hyracks.api.comm.FrameHelper;
import org.apache.hyracks.api.comm.IFrame;
import org.apache.hyracks.api.comm.IFrameReader;
import org.apache.hyracks.api.comm.IFrameWriter;
import org.apache.hyracks.api.comm.IPartitionCollector;
import org.apache.hyracks.api.comm.IPartitionWriterFactory;
import org.apache.hyracks.api.comm.PartitionChannel;
import org.apache.hyracks.api.context.IHyracksCommonContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IConnectorDescriptor;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.HyracksException;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.api.partitions.PartitionId;
import org.apache.hyracks.control.nc.Task;
import org.apache.hyracks.dataflow.std.base.AbstractMToNConnectorDescriptor;
import org.apache.hyracks.dataflow.std.collectors.AbstractPartitionCollector;
import org.apache.hyracks.dataflow.std.connectors.MToNPartitioningMergingConnectorDescriptor;
import org.apache.hyracks.dataflow.std.connectors.MToOneSequentialMergingConnectorDescriptor;
import org.apache.hyracks.net.protocols.muxdemux.AbstractChannelWriteInterface;
import org.jspecify.annotations.Nullable;

/**
 * A connector whose receivers see the end of their input only when every sender has succeeded.
 *
 * <p>Hyracks shows a failed sender as a normal end, and aborts the job a little later. Meanwhile an outer join would
 * report rows as unmatched. Here a sender that succeeds sends a marker as its last frame, and nothing else ends a
 * channel. Without the marker the receiver waits for the abort, so the job reports the sender's own error.
 */
public final class EndMarkers extends AbstractMToNConnectorDescriptor {
    private static final long serialVersionUID = 1L;

    /** A frame starts with the number of buffers that it takes, which is at least 1. */
    private static final int MARKER = 0;

    private final IConnectorDescriptor stock;

    private EndMarkers(JobSpecification job, IConnectorDescriptor stock) {
        super(job);
        this.stock = stock;
    }

    /** Takes the place of a new connector of the job, which goes from all partitions to all. */
    public static IConnectorDescriptor on(JobSpecification job, IConnectorDescriptor stock) {
        job.getConnectorMap().remove(stock.getConnectorId());
        boolean merges = stock instanceof MToNPartitioningMergingConnectorDescriptor
                || stock instanceof MToOneSequentialMergingConnectorDescriptor;
        return merges ? new Merging(job, stock) : new EndMarkers(job, stock);
    }

    @Override
    public IFrameWriter createPartitioner(
            IHyracksTaskContext task, RecordDescriptor row, IPartitionWriterFactory out, int index, int from, int to)
            throws HyracksDataException {
        return stock.createPartitioner(task, row, marking(task, out), index, from, to);
    }

    @Override
    public IPartitionCollector createPartitionCollector(
            IHyracksTaskContext task, RecordDescriptor row, int index, int from, int to) throws HyracksDataException {
        stock.setConnectorId(id);
        return new Receiver(task, stock.createPartitionCollector(task, row, index, from, to));
    }

    private static IPartitionWriterFactory marking(IHyracksTaskContext task, IPartitionWriterFactory channels) {
        return receiver -> new Sender(task, channels.createFrameWriter(receiver));
    }

    /** An aborted task may close its operators as if their input were complete. */
    private static void stopIfAborted(IHyracksTaskContext task) throws HyracksDataException {
        if (task instanceof Task && (boolean) Reflection.read(task, "aborted")) {
            throw HyracksDataException.create(new InterruptedException());
        }
    }

    /** The engine tells a merge by its class, and then has the senders write to files, lest they deadlock. */
    private static final class Merging extends MToOneSequentialMergingConnectorDescriptor {
        private static final long serialVersionUID = 1L;

        private final IConnectorDescriptor stock;

        Merging(JobSpecification job, IConnectorDescriptor stock) {
            super(job);
            this.stock = stock;
        }

        @Override
        public IFrameWriter createPartitioner(
                IHyracksTaskContext task,
                RecordDescriptor row,
                IPartitionWriterFactory out,
                int index,
                int from,
                int to)
                throws HyracksDataException {
            return stock.createPartitioner(task, row, marking(task, out), index, from, to);
        }

        @Override
        public IPartitionCollector createPartitionCollector(
                IHyracksTaskContext task, RecordDescriptor row, int index, int from, int to)
                throws HyracksDataException {
            stock.setConnectorId(id);
            return new Receiver(task, stock.createPartitionCollector(task, row, index, from, to));
        }
    }

    private static final class Sender implements IFrameWriter {
        private final IHyracksTaskContext task;
        private final IFrameWriter channel;
        private boolean intact;

        Sender(IHyracksTaskContext task, IFrameWriter channel) {
            this.task = task;
            this.channel = channel;
        }

        @Override
        public void open() throws HyracksDataException {
            channel.open();
            intact = true;
        }

        @Override
        public void nextFrame(ByteBuffer frame) throws HyracksDataException {
            stopIfAborted(task);
            channel.nextFrame(frame);
        }

        @Override
        public void flush() throws HyracksDataException {
            channel.flush();
        }

        @Override
        public void fail() throws HyracksDataException {
            intact = false;
            channel.fail();
        }

        @Override
        public void close() throws HyracksDataException {
            try {
                if (intact) {
                    nextFrame(ByteBuffer.allocate(task.getInitialFrameSize()).putInt(0, MARKER));
                }
            } finally {
                channel.close();
            }
        }
    }

    private static final class Receiver extends AbstractPartitionCollector {
        private final IPartitionCollector stock;

        Receiver(IHyracksTaskContext task, IPartitionCollector stock) {
            super(task, stock.getConnectorId(), stock.getReceiverIndex());
            this.stock = stock;
        }

        @Override
        public void addPartitions(Collection<PartitionChannel> senders) throws HyracksException {
            stock.addPartitions(senders.stream()
                    .map(sender -> new PartitionChannel(sender.getPartitionId(), new Channel(sender.getInputChannel())))
                    .toList());
        }

        @Override
        public IFrameReader getReader() throws HyracksException {
            IFrameReader frames = stock.getReader();
            return new IFrameReader() {
                @Override
                public void open() throws HyracksDataException {
                    frames.open();
                }

                @Override
                public boolean nextFrame(IFrame frame) throws HyracksDataException {
                    // An operator may have swallowed the abort's interrupt.
                    stopIfAborted(ctx);
                    return frames.nextFrame(frame);
                }

                @Override
                public void close() throws HyracksDataException {
                    frames.close();
                }
            };
        }

        @Override
        public Collection<PartitionId> getRequiredPartitionIds() throws HyracksException {
            return stock.getRequiredPartitionIds();
        }

        @Override
        public void open() throws HyracksException {
            stock.open();
        }

        @Override
        public void close() throws HyracksException {
            stock.close();
        }

        @Override
        public void abort() {
            stock.abort();
        }
    }

    /** One sender's frames. It stands between the network and the engine's reader. */
    private static final class Channel implements IInputChannel, IInputChannelMonitor {
        private final IInputChannel network;
        private final Queue<ByteBuffer> buffers = new ConcurrentLinkedQueue<>();
        private int buffersLeftOfFrame;

        @SuppressWarnings("NullAway.Init") // The reader registers before it opens the channel.
        private IInputChannelMonitor reader;

        Channel(IInputChannel network) {
            this.network = network;
        }

        @Override
        public void notifyDataAvailability(IInputChannel source, int count) {
            for (int i = 0; i < count; i++) {
                ByteBuffer buffer = network.getNextBuffer();
                if (buffersLeftOfFrame == 0) {
                    buffersLeftOfFrame = FrameHelper.deserializeNumOfMinFrame(buffer);
                }
                if (buffersLeftOfFrame == MARKER) {
                    reader.notifyEndOfStream(this);
                } else {
                    buffersLeftOfFrame--;
                    buffers.add(buffer);
                    reader.notifyDataAvailability(this, 1);
                }
            }
        }

        @Override
        public void notifyEndOfStream(IInputChannel source) {}

        /** Only the receiver can report a lost connection. */
        @Override
        public void notifyFailure(IInputChannel source, int code) {
            if (code == AbstractChannelWriteInterface.CONNECTION_LOST_ERROR_CODE) {
                reader.notifyFailure(this, code);
            }
        }

        @Override
        public void registerMonitor(IInputChannelMonitor monitor) {
            reader = monitor;
            network.registerMonitor(this);
        }

        @Override
        public @Nullable ByteBuffer getNextBuffer() {
            return buffers.poll();
        }

        @Override
        public void recycleBuffer(ByteBuffer buffer) {
            network.recycleBuffer(buffer);
        }

        @Override
        public void setAttachment(Object attachment) {
            network.setAttachment(attachment);
        }

        @Override
        public Object getAttachment() {
            return network.getAttachment();
        }

        @Override
        public void open(IHyracksCommonContext context) throws HyracksDataException {
            network.open(context);
        }

        @Override
        public void close() throws HyracksDataException {
            network.close();
        }

        @Override
        public void fail() {
            network.fail();
        }
    }
}
