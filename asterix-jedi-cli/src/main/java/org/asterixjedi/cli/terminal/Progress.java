package org.asterixjedi.cli.terminal;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows a task's name, and a bar if the task lasts. The bar moves to and fro until it is given a fraction, and leaves
 * an empty line when it is closed.
 */
public final class Progress implements DoubleConsumer, AutoCloseable {
    /** The fraction of a task that cannot tell how far it is. */
    public static final double UNKNOWN = -1;

    static final String CLEAR_LINE = "\r\033[K";

    private static final int WIDTH = 72;
    /** Loading the bar's classes would show in a short run. */
    private static final int DELAY_MILLIS = 500;

    private static final int REDRAW_MILLIS = 200;
    private static final int STEPS = 100;

    private final @Nullable PrintWriter screen;
    private final CountDownLatch hidden = new CountDownLatch(1);
    private volatile double fraction = UNKNOWN;
    private volatile @Nullable DoubleSupplier source;

    private Progress(@Nullable PrintWriter screen) {
        this.screen = screen;
    }

    static Progress none() {
        return new Progress(null);
    }

    static Progress drawnOn(PrintWriter screen, String task) {
        Progress progress = new Progress(screen);
        progress.draw(task);
        Thread animation = new Thread(() -> progress.animate(task), "progress");
        animation.setDaemon(true);
        animation.start();
        return progress;
    }

    private void animate(String task) {
        if (isHiddenWithin(DELAY_MILLIS)) {
            return;
        }
        try (ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .hideEta()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build()) {
            do {
                DoubleSupplier asked = source;
                double done = asked == null ? fraction : asked.getAsDouble();
                if (done >= 0) {
                    bar.maxHint(STEPS).stepTo((long) (Math.min(1, done) * STEPS));
                }
            } while (!isHiddenWithin(REDRAW_MILLIS));
        }
    }

    private boolean isHiddenWithin(int millis) {
        try {
            return hidden.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    private synchronized void draw(String line) {
        if (screen != null && hidden.getCount() > 0) {
            // The bar counts steps of our own making, which would mean nothing to the user.
            screen.append(CLEAR_LINE + line.replaceFirst("] +\\d+/\\S+", "]")).flush();
        }
    }

    @Override
    public void accept(double done) {
        fraction = done;
    }

    /** Has the fraction asked for, from another thread, and only while a bar shows. */
    public void follow(DoubleSupplier done) {
        source = done;
    }

    /** Takes the bar away for good, so that results can take its place. */
    public synchronized void hide() {
        draw("");
        hidden.countDown();
    }

    @Override
    public void close() {
        hide();
    }
}
