package org.asterixjedi.cli.support;

/** An action that runs if the JVM exits, as on Ctrl-C, before this is closed. */
public final class OnExit implements AutoCloseable {
    private final Thread hook;

    public OnExit(Runnable action) {
        hook = new Thread(() -> runAndReport(action), "on-exit");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Whether the JVM is on its way out, so that failures are no news. */
    public static boolean exiting() {
        return !tryRemove(new Thread(() -> {}));
    }

    @Override
    public void close() {
        tryRemove(hook);
    }

    private static boolean tryRemove(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException exiting) {
            return false;
        }
    }

    private static void runAndReport(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            System.err.println("jedi: " + Text.printable(String.valueOf(e.getMessage())));
        }
    }
}
