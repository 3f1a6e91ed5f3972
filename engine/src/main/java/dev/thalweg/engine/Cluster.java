package dev.thalweg.engine;

import dev.thalweg.api.Runner;
import dev.thalweg.api.Settings;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A connection to the workers of a {@link Runner}, which any number of runs may share. See {@link Run#on}. */
public final class Cluster implements AutoCloseable {
    private static final long POLL_MILLIS = 50;

    private final Runner runner;
    private final Settings settings;
    private final Catalog catalog;
    private @Nullable CompletableFuture<Runner.Connection> connection;
    private @Nullable Thread connector;

    private Cluster(Runner runner, Settings settings, Catalog catalog) {
        this.runner = runner;
        this.settings = settings;
        this.catalog = catalog;
    }

    /** Prepares to use an installed runner, such as {@code spark}. It connects when the first run starts. */
    public static Cluster of(String runner, Map<String, ?> options) {
        return of(Catalog.installed(), runner, options);
    }

    /** Prepares to use a runner of a catalog, whose plugins the workers get too. */
    public static Cluster of(Catalog catalog, String runner, Map<String, ?> options) {
        Runner provider = catalog.get(Runner.class, runner);
        return new Cluster(provider, Settings.of(provider, options), catalog);
    }

    /**
     * Returns the connection, or nothing if {@code stopped} turns true first. Another thread connects, since that may
     * take a minute. After a failure, the next call tries again.
     */
    Optional<Runner.Connection> connection(BooleanSupplier stopped) {
        CompletableFuture<Runner.Connection> awaited = attempt();
        while (!stopped.getAsBoolean()) {
            try {
                return Optional.of(awaited.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
            } catch (TimeoutException e) {
                // Time to look at the flag again.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            } catch (ExecutionException e) {
                throw e.getCause() instanceof RuntimeException plain
                        ? plain
                        : new IllegalStateException("The runner " + runner.id() + " failed: " + e.getCause(), e);
            }
        }
        return Optional.empty();
    }

    private synchronized CompletableFuture<Runner.Connection> attempt() {
        if (connection == null || connection.isCompletedExceptionally()) {
            CompletableFuture<Runner.Connection> next = new CompletableFuture<>();
            connection = next;
            connector = new Thread(() -> connectInto(next), "thalweg-connect");
            connector.setDaemon(true);
            connector.start();
        }
        return connection;
    }

    private void connectInto(CompletableFuture<Runner.Connection> awaited) {
        try {
            Runner.Connection made = runner.connect(settings, ClassPath.of(catalog));
            if (!awaited.complete(made)) {
                made.close();
            }
        } catch (Throwable fault) {
            awaited.completeExceptionally(fault);
        }
    }

    /** Releases the workers, or gives up connecting to them. A later run connects again. */
    @Override
    public synchronized void close() {
        CompletableFuture<Runner.Connection> last = connection;
        connection = null;
        if (last != null && last.cancel(false)) {
            Objects.requireNonNull(connector).interrupt();
        } else if (last != null && !last.isCompletedExceptionally()) {
            last.join().close();
        }
    }
}
