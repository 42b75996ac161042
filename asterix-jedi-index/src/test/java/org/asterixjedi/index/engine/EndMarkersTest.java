package org.asterixjedi.index.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.apache.hyracks.api.channels.IInputChannel;
import org.apache.hyracks.api.channels.IInputChannelMonitor;
import org.apache.hyracks.api.comm.IFrameReader;
import org.apache.hyracks.api.comm.IFrameWriter;
import org.apache.hyracks.api.comm.IPartitionCollector;
import org.apache.hyracks.api.comm.PartitionChannel;
import org.apache.hyracks.api.comm.VSizeFrame;
import org.apache.hyracks.api.context.IHyracksCommonContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IConnectorDescriptor;
import org.apache.hyracks.api.dataflow.value.ISerializerDeserializer;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksException;
import org.apache.hyracks.api.job.JobId;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.api.partitions.PartitionId;
import org.apache.hyracks.control.nc.resources.memory.FrameManager;
import org.apache.hyracks.dataflow.std.connectors.MToNBroadcastConnectorDescriptor;
import org.apache.hyracks.net.protocols.muxdemux.AbstractChannelWriteInterface;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two senders and the engine's own reader, on one thread. An interrupt stands for the job's abort. */
class EndMarkersTest {
    private static final int FRAME_BYTES = 256;
    private static final RecordDescriptor ROW = new RecordDescriptor(new ISerializerDeserializer<?>[1]);
    private static final FrameManager FRAMES = new FrameManager(FRAME_BYTES);
    private static final IHyracksTaskContext TASK = (IHyracksTaskContext) Proxy.newProxyInstance(
            EndMarkersTest.class.getClassLoader(),
            new Class<?>[] {IHyracksTaskContext.class},
            (task, method, arguments) -> method.invoke(FRAMES, arguments));

    private final JobSpecification job = new JobSpecification();
    private final IConnectorDescriptor stock = new MToNBroadcastConnectorDescriptor(job);
    private final List<IFrameWriter> senders = new ArrayList<>();
    private final List<Wire> wires = List.of(new Wire(), new Wire());

    @AfterEach
    void clearInterrupt() {
        Thread.interrupted();
    }

    @Test
    void theInputEndsWhenAllSendersHaveSucceeded() throws HyracksException {
        IFrameReader reader = connect(EndMarkers.on(job, stock));
        // All buffers of a large frame but its first start as a marker does.
        send(0, 1, 3);
        send(1, 2);
        senders.get(0).close();
        senders.get(1).close();

        assertThat(readAll(reader)).containsExactlyInAnyOrder(1, 2, 3);
    }

    /** Before a merge, a sender that fails without a frame only closes its channel. */
    @ParameterizedTest
    @CsvSource({"0, true", "0, false", "1, true", "5, true"})
    void afterAFailedSenderTheReceiverWaitsForTheAbort(int frames, boolean failureArrives) throws HyracksException {
        IFrameReader reader = connect(EndMarkers.on(job, stock));
        wires.get(1).carriesFailure = failureArrives;
        failSecondSenderAfter(frames);

        assertThatThrownBy(() -> readAll(reader)).hasRootCauseInstanceOf(InterruptedException.class);
    }

    @Test
    void theEngineAloneTakesThatForAnEnd() throws HyracksException {
        IFrameReader reader = connect(stock);
        failSecondSenderAfter(1);

        assertThat(readAll(reader)).hasSize(2);
    }

    @Test
    void aLostConnectionIsAnError() throws HyracksException {
        IFrameReader reader = connect(EndMarkers.on(job, stock));
        wires.get(0)
                .monitor
                .notifyFailure(wires.get(0).input, AbstractChannelWriteInterface.CONNECTION_LOST_ERROR_CODE);

        assertThatThrownBy(() -> readAll(reader)).hasMessageContaining("network error");
    }

    private void failSecondSenderAfter(int frames) throws HyracksException {
        send(0, 1);
        senders.get(0).close();
        for (int frame = 0; frame < frames; frame++) {
            send(1, 1);
        }
        senders.get(1).fail();
        senders.get(1).close();
    }

    private IFrameReader connect(IConnectorDescriptor connector) throws HyracksException {
        IPartitionCollector collector = connector.createPartitionCollector(TASK, ROW, 0, wires.size(), 1);
        for (Wire wire : wires) {
            PartitionId id = new PartitionId(new JobId(1), connector.getConnectorId(), senders.size(), 0);
            collector.addPartitions(List.of(new PartitionChannel(id, wire.input)));
            IFrameWriter sender = connector.createPartitioner(TASK, ROW, to -> wire, senders.size(), wires.size(), 1);
            sender.open();
            senders.add(sender);
        }
        IFrameReader reader = collector.getReader();
        reader.open();
        return reader;
    }

    /** Sends frames of these sizes, in buffers. */
    private void send(int sender, int... sizes) throws HyracksException {
        for (int size : sizes) {
            senders.get(sender)
                    .nextFrame(ByteBuffer.allocate(size * FRAME_BYTES).putInt(0, size));
        }
    }

    private static List<Integer> readAll(IFrameReader reader) throws HyracksException {
        Thread.currentThread().interrupt();
        List<Integer> sizes = new ArrayList<>();
        for (VSizeFrame frame = new VSizeFrame(TASK); reader.nextFrame(frame); ) {
            sizes.add(frame.getBuffer().getInt(0));
        }
        return sizes;
    }

    /** Both ends of a channel. */
    private static final class Wire implements IFrameWriter {
        private final Queue<ByteBuffer> buffers = new ArrayDeque<>();
        private boolean carriesFailure = true;
        private IInputChannelMonitor monitor;
        private Object attachment;

        private final IInputChannel input = new IInputChannel() {
            @Override
            public void registerMonitor(IInputChannelMonitor reader) {
                monitor = reader;
            }

            @Override
            public void setAttachment(Object value) {
                attachment = value;
            }

            @Override
            public Object getAttachment() {
                return attachment;
            }

            @Override
            public ByteBuffer getNextBuffer() {
                return buffers.remove();
            }

            @Override
            public void recycleBuffer(ByteBuffer buffer) {}

            @Override
            public void open(IHyracksCommonContext context) {}

            @Override
            public void close() {}

            @Override
            public void fail() {}
        };

        @Override
        public void open() {}

        @Override
        public void nextFrame(ByteBuffer frame) {
            while (frame.hasRemaining()) {
                byte[] bytes = new byte[FRAME_BYTES];
                frame.get(bytes);
                buffers.add(ByteBuffer.wrap(bytes));
                monitor.notifyDataAvailability(input, 1);
            }
        }

        @Override
        public void fail() {
            if (carriesFailure) {
                monitor.notifyFailure(input, AbstractChannelWriteInterface.REMOTE_ERROR_CODE);
            }
        }

        @Override
        public void close() {
            monitor.notifyEndOfStream(input);
        }
    }
}
