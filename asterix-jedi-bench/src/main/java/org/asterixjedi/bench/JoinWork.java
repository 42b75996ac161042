package org.asterixjedi.bench;

import java.util.LongSummaryStatistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Property;
import org.asterixjedi.index.runtime.steps.StepProcessor;

/** Adds up what the steps of joins and of the matcher log about themselves, until it is closed. */
final class JoinWork extends AbstractAppender implements AutoCloseable {
    private final Logger logger = (Logger) StepProcessor.WORK;
    private final AtomicLongArray nanoseconds;
    private final AtomicLong bytes = new AtomicLong();

    JoinWork(int partitions) {
        super("join-work", null, null, false, Property.EMPTY_ARRAY);
        nanoseconds = new AtomicLongArray(partitions);
        start();
        logger.addAppender(this);
        logger.setAdditive(false);
        logger.setLevel(Level.DEBUG);
    }

    @Override
    public void append(LogEvent event) {
        Object[] values = event.getMessage().getParameters();
        nanoseconds.addAndGet((Integer) values[0], (Long) values[1]);
        bytes.addAndGet((Long) values[2]);
    }

    /** The busiest partition's CPU time, as a multiple of the mean. */
    double greatestShare() {
        LongSummaryStatistics times = IntStream.range(0, nanoseconds.length())
                .mapToLong(nanoseconds::get)
                .summaryStatistics();
        return times.getMax() / times.getAverage();
    }

    long bytesSent() {
        return bytes.get();
    }

    @Override
    public void close() {
        logger.removeAppender(this);
        logger.setLevel(Level.WARN);
    }
}
