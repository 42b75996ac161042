package org.asterixjedi.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Map;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.Text;

/** The streams of a command: results on standard output, all else on standard error, both in UTF-8. */
public final class Terminal {
    private final InputStream in;
    private OutputStream out;
    private final PrintWriter err;
    private final boolean colour;
    private final boolean showsProgress;
    private final Screens screens;
    private boolean quiet;
    private boolean outlastsReader;

    /** Whether standard output and standard error each lead to a screen. */
    public record Screens(boolean out, boolean err) {}

    public Terminal(
            InputStream in, OutputStream out, OutputStream err, Screens screens, Map<String, String> environment) {
        this.in = in;
        this.out = new BufferedOutputStream(out);
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
        boolean capable = !"dumb".equals(environment.get("TERM"));
        colour = capable
                && screens.out()
                && environment.getOrDefault("NO_COLOR", "").isEmpty();
        showsProgress = capable && screens.err();
        this.screens = screens;
    }

    /** This process's own. Java cannot tell which stream is a terminal, so bin/jedi says it. */
    public static Terminal system() {
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                new Screens(Boolean.getBoolean("jedi.terminal.out"), Boolean.getBoolean("jedi.terminal.err")),
                System.getenv());
    }

    public InputStream in() {
        return in;
    }

    /** Standard output, for help texts. */
    public PrintWriter helpWriter() {
        return new PrintWriter(out, true, UTF_8);
    }

    public boolean colour() {
        return colour;
    }

    /** Prints one line of results. No control character in it reaches the terminal. */
    public void print(String line) {
        print(Style.PLAIN, line);
    }

    public void print(Style style, String line) {
        String text = Text.printable(line);
        byte[] bytes = ((colour ? style.apply(text) : text) + "\n").getBytes(UTF_8);
        write(bytes, 0, bytes.length);
    }

    /** Standard output as it is. Where it {@linkplain #showsResults is a screen}, write no control character. */
    public OutputStream results() {
        return new OutputStream() {
            @Override
            public void write(int unit) {
                write(new byte[] {(byte) unit}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                Terminal.this.write(bytes, offset, length);
            }
        };
    }

    public boolean showsResults() {
        return screens.out();
    }

    private void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            fail(e);
        }
    }

    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            fail(e);
        }
    }

    /** Lets the command go on if the reader of its results leaves, as {@code head} does, so that it can finish a file. */
    public void outlastReader() {
        outlastsReader = true;
    }

    private void fail(IOException cause) {
        OutputFailure failure = new OutputFailure(cause);
        if (!outlastsReader || !failure.readerLeft()) {
            throw failure;
        }
        out = OutputStream.nullOutputStream();
    }

    /** Tells the user something on standard error. */
    public void say(String message) {
        err.print(showsProgress ? Progress.CLEAR_LINE : "");
        message.lines().forEach(line -> err.println(Text.printable(line)));
    }

    /** Whether a person sees what is said, and so can be asked. */
    public boolean isWatched() {
        return screens.err();
    }

    /** Says something that the user answers on the same line. */
    public void prompt(String question) {
        err.append(Text.printable(question)).flush();
    }

    public void warn(String warning) {
        say("jedi: warning: " + warning);
    }

    /** Leaves out the summary from now on. */
    public void beQuiet() {
        quiet = true;
    }

    /** Says what a command did, after its results. */
    public void summarize(String summary) {
        flush();
        if (!quiet) {
            say("jedi: " + summary);
        }
    }

    /** Until it is closed, Ctrl-C says that the results are not all there. */
    public OnExit noteOfInterruption() {
        return new OnExit(() -> say("jedi: interrupted; the results are incomplete"));
    }

    /** A bar for the printing of results, unless they would run into it. */
    public Progress progressOfResults() {
        return screens.out() ? Progress.none() : progress("Writing");
    }

    /** Shows a bar until it is closed, if someone is watching. */
    public Progress progress(String task) {
        return showsProgress ? Progress.drawnOn(err, task) : Progress.none();
    }
}
