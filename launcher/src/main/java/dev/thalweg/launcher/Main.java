package dev.thalweg.launcher;

import dev.thalweg.engine.Cancellation;
import dev.thalweg.launcher.cli.Invocation;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process around the command line: its streams, Ctrl-C and its exit status. */
public final class Main {
    private static final int SECONDS_BEFORE_INTERRUPT = 3;
    private static final int SECONDS_BEFORE_GIVING_UP = 30;

    private Main() {}

    /** Runs the command line and exits. */
    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);

        Invocation invocation = new Invocation(
                List.of(arguments),
                writer(FileDescriptor.out, false),
                writer(FileDescriptor.err, true),
                isTerminal(),
                new Cancellation());
        CountDownLatch finished = new CountDownLatch(1);
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(invocation, main, finished), "thalweg-ctrl-c"));
        int status;
        try {
            status = Commands.execute(invocation);
        } finally {
            finished.countDown();
        }
        System.exit(status);
    }

    /** Java cannot ask about standard error, so the script does. Without it, having a console is the best guess. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is not in JDK 17.
    private static boolean isTerminal() {
        String told = System.getProperty("thalweg.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    private static PrintWriter writer(FileDescriptor descriptor, boolean flushLines) {
        return new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8), flushLines);
    }

    /** Holds the JVM, which exits with 130 on Ctrl-C, until the best so far has been printed. */
    private static void windDown(Invocation invocation, Thread main, CountDownLatch finished) {
        invocation.cancellation().cancel();
        try {
            if (!finished.await(SECONDS_BEFORE_INTERRUPT, TimeUnit.SECONDS)) {
                main.interrupt();
                if (!finished.await(SECONDS_BEFORE_GIVING_UP, TimeUnit.SECONDS)) {
                    invocation.warn("gave up waiting for an evaluation that is still under way");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
