package dev.thalweg.launcher.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One line on a terminal that is rewritten in place, at most ten times a second. Elsewhere it prints nothing. */
public final class StatusLine implements AutoCloseable {
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(90);

    private final PrintWriter err;
    private final boolean enabled;
    private long lastShown = System.nanoTime();
    private int length;

    /** Makes the line of a command. */
    public StatusLine(CommonOptions common) {
        err = common.invocation().err();
        enabled = common.invocation().terminal() && !common.quiet();
    }

    /** Tells whether anything will be shown. */
    public boolean isEnabled() {
        return enabled;
    }

    /** Replaces the line, unless it was replaced a moment ago. */
    public synchronized void show(Supplier<String> text) {
        if (enabled && System.nanoTime() - lastShown >= INTERVAL_NANOS) {
            lastShown = System.nanoTime();
            replace(text.get());
        }
    }

    private void replace(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, length - line.length())) + "\r");
        err.flush();
        length = line.length();
    }

    /** Wipes the line. */
    @Override
    public synchronized void close() {
        if (length > 0) {
            replace("");
        }
    }
}
