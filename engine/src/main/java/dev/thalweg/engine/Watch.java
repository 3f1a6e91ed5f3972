package dev.thalweg.engine;

import dev.thalweg.api.Point;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Knows whether a run must stop now, for a reason outside its own history: the clock, the user or a fault. It also
 * tells listeners of progress. Its thread exists only if there is a time limit or a listener.
 */
final class Watch implements BooleanSupplier, AutoCloseable {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Thread caller = Thread.currentThread();
    private final Cancellation cancellation;
    private final List<Listener> listeners;
    private final Limits limits;
    private final long earlierNanos;
    private volatile long origin;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final @Nullable Thread ticker;
    private final Object listening = new Object();
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
    private volatile boolean stopped;
    private volatile boolean cancelled;
    private volatile Tally tally = new Tally(0, 1);
    private volatile long localSearches;

    /** A wait that an interrupt may break. */
    interface Wait {
        void run() throws InterruptedException;
    }

    Watch(Setup setup, Limits limits, long earlierNanos) {
        this.limits = limits;
        cancellation = setup.cancellation == null ? new Cancellation() : setup.cancellation;
        listeners = setup.listeners;
        this.earlierNanos = earlierNanos;
        stopped = setup.replayOnly || earlierNanos >= limits.nanos();
        ticker = listeners.isEmpty() && limits.nanos() == Limits.UNLIMITED
                ? null
                : new Thread(this::tick, "thalweg-watch");
    }

    /** Starts the clock, which does not count the wait for a cluster to connect. */
    void start() {
        rewind();
        if (ticker != null) {
            ticker.setDaemon(true);
            ticker.start();
        }
    }

    /** Sets the clock back to where the journal left it, so that replaying spends none of the time limit. */
    void rewind() {
        origin = System.nanoTime() - earlierNanos;
    }

    /** Tells whether to stop. Every evaluation asks, so it reads flags and never the clock. */
    @Override
    public boolean getAsBoolean() {
        return stopped || cancellation.isCancelled() || caller.isInterrupted();
    }

    boolean isCancelled() {
        return cancelled || cancellation.isCancelled() || caller.isInterrupted();
    }

    void cancel() {
        cancelled = true;
        stopped = true;
    }

    void fail(Throwable cause) {
        fault.compareAndSet(null, cause);
        stopped = true;
    }

    Optional<Throwable> fault() {
        return Optional.ofNullable(fault.get());
    }

    long nanos() {
        return System.nanoTime() - origin;
    }

    /** Waits to the end. An interrupt cancels the run, and is still set afterwards. */
    void await(Wait wait) {
        boolean interrupted = false;
        while (true) {
            try {
                wait.run();
                break;
            } catch (InterruptedException e) {
                interrupted = true;
                cancel();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void tick() {
        try {
            while (!closed.await(
                    stopped ? TICK_NANOS : Math.min(TICK_NANOS, limits.nanos() - nanos()), TimeUnit.NANOSECONDS)) {
                if (nanos() >= limits.nanos()) {
                    stopped = true;
                }
                reportProgress();
            }
        } catch (InterruptedException e) {
            cancel();
        }
    }

    void beginStage(long evaluationsSoFar, Space space) {
        tally = new Tally(evaluationsSoFar, space.signed(1));
    }

    /** Includes a local worker's work in the progress, as it happens. */
    void follow(Gate gate) {
        tally.gates.add(gate);
    }

    /** Includes work that no local gate saw in the progress: that of a journal or a cluster. */
    void credit(TrialRecord record) {
        tally.credit(record);
    }

    void endRound(Counts counts) {
        localSearches = counts.localSearches();
        reportProgress();
    }

    private void reportProgress() {
        if (listeners.isEmpty()) {
            return;
        }
        synchronized (listening) {
            long evaluations = tally.evaluations();
            long nanos = nanos();
            double share = Math.max(
                    share(evaluations, limits.evaluations()),
                    Math.max(share(localSearches, limits.localSearches()), share(nanos, limits.nanos())));
            Progress progress = new Progress(
                    tally.best(),
                    evaluations,
                    Duration.ofNanos(nanos),
                    limits.hasBudget() ? share : Double.NaN,
                    this::cancel);
            tell(listener -> listener.onProgress(progress));
        }
    }

    private static double share(long spent, long limit) {
        return limit == Limits.UNLIMITED ? 0 : Math.min(1, (double) spent / (double) limit);
    }

    boolean hasListeners() {
        return !listeners.isEmpty();
    }

    void tell(Consumer<Listener> message) {
        synchronized (listening) {
            for (Listener listener : listeners) {
                try {
                    message.accept(listener);
                } catch (RuntimeException | AssertionError e) {
                    fail(e);
                }
            }
        }
    }

    @Override
    public void close() {
        closed.countDown();
        if (ticker != null) {
            await(ticker::join);
        }
    }

    /** The work of one stage, as far as it can be seen while trials are under way. */
    private static final class Tally {
        private final List<Gate> gates = new CopyOnWriteArrayList<>();
        private final double sign;
        private long credited;
        private double creditedBest = Double.POSITIVE_INFINITY;

        Tally(long credited, double sign) {
            this.credited = credited;
            this.sign = sign;
        }

        synchronized void credit(TrialRecord record) {
            credited += record.counts().evaluations();
            creditedBest = Math.min(creditedBest, record.best().map(Point::f).orElse(creditedBest));
        }

        synchronized long evaluations() {
            return credited
                    + gates.stream().mapToLong(Gate::lifetimeEvaluations).sum();
        }

        synchronized double best() {
            return sign * gates.stream().mapToDouble(Gate::lifetimeBest).reduce(creditedBest, Math::min);
        }
    }
}
