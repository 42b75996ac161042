package org.asterixjedi.cli.terminal;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar. It moves to and fro until it is given a fraction, and leaves an empty line when it is closed. */
public final class Progress implements DoubleConsumer, AutoCloseable {
    static final String CLEAR_LINE = "\r\033[K";

    private static final int WIDTH = 72;
    private static final int REDRAW_MILLIS = 200;
    private static final int STEPS = 100;

    private final @Nullable PrintWriter screen;
    private @Nullable ProgressBar bar;
    private boolean hidden;

    private Progress(@Nullable PrintWriter screen) {
        this.screen = screen;
    }

    static Progress none() {
        return new Progress(null);
    }

    static Progress drawnOn(PrintWriter screen, String task) {
        Progress progress = new Progress(screen);
        progress.bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .hideEta()
                .setConsumer(new DelegatingProgressBarConsumer(progress::draw, WIDTH))
                .build();
        return progress;
    }

    private synchronized void draw(String line) {
        if (screen != null && !hidden) {
            // The bar counts steps of our own making, which would mean nothing to the user.
            screen.append(CLEAR_LINE)
                    .append(line.replaceFirst("] +\\d+/\\S+", "]"))
                    .flush();
        }
    }

    @Override
    public void accept(double fraction) {
        if (bar != null) {
            bar.maxHint(STEPS).stepTo((long) (fraction * STEPS));
        }
    }

    /** Takes the bar away for good, so that results can take its place. */
    public synchronized void hide() {
        draw("");
        hidden = true;
    }

    @Override
    public void close() {
        hide();
        if (bar != null) {
            bar.close();
        }
    }
}
