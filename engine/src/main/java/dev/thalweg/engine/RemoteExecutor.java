package dev.thalweg.engine;

import dev.thalweg.engine.store.DataCodec;
import java.util.List;
import java.util.function.Consumer;

/** Executes rounds on a cluster. */
final class RemoteExecutor implements RoundExecutor {
    private final Watch watch;
    private final Cluster cluster;
    private final RemoteJob job;

    RemoteExecutor(Assignment assignment, Watch watch, Cluster cluster) {
        this.watch = watch;
        this.cluster = cluster;
        job = new RemoteJob(assignment);
    }

    @Override
    public void execute(List<Order> orders, Consumer<TrialRecord> records) {
        if (watch.getAsBoolean()) {
            return;
        }
        List<byte[]> encoded =
                orders.stream().map(order -> DataCodec.encode(order.toData())).toList();
        try {
            cluster.connection()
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
