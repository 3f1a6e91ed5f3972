package dev.thalweg.engine;

import dev.thalweg.api.Runner;
import dev.thalweg.engine.store.DataCodec;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Executes rounds on a cluster. */
final class RemoteExecutor implements RoundExecutor {
    private final Watch watch;
    private final RemoteJob job;

    /** Absent if the run was stopped while connecting. */
    private final Optional<Runner.Connection> connection;

    RemoteExecutor(Assignment assignment, Watch watch, Cluster cluster) {
        this.watch = watch;
        job = new RemoteJob(assignment);
        connection = cluster.connection(watch);
    }

    @Override
    public void execute(List<Order> orders, Consumer<TrialRecord> records) {
        if (connection.isEmpty() || watch.getAsBoolean()) {
            return;
        }
        List<byte[]> encoded =
                orders.stream().map(order -> DataCodec.encode(order.toData())).toList();
        try {
            connection
                    .get()
                    .execute(
                            job,
                            encoded,
                            answer -> {
                                TrialRecord record = TrialRecord.of(DataCodec.decode(answer));
                                watch.credit(record);
                                records.accept(record);
                            },
                            watch);
        } catch (RuntimeException fault) {
            // The answers that did arrive must still be added up.
            watch.fail(fault);
        }
    }

    @Override
    public void close() {}
}
