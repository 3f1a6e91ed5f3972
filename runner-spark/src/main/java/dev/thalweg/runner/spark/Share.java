package dev.thalweg.runner.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import scala.runtime.AbstractFunction1;

/** The task that a worker runs: one share of a round's orders. */
final class Share extends AbstractFunction1<scala.collection.Iterator<byte[]>, Share.Answers> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Broadcast<Parcel> parcel;
    private final CollectionAccumulator<Answers> lastWords;

    /** What came of a share, and how long it took. */
    static final class Answers implements Serializable {
        private static final long serialVersionUID = 1;

        final int share;
        final byte[][] each;
        final long nanos;

        Answers(int share, byte[][] each, long nanos) {
            this.share = share;
            this.each = each;
            this.nanos = nanos;
        }
    }

    /** Spark drops the result of a cancelled task but delivers its accumulators, so its work goes in {@code lastWords}. */
    Share(Broadcast<Parcel> parcel, CollectionAccumulator<Answers> lastWords) {
        this.parcel = parcel;
        this.lastWords = lastWords;
    }

    @Override
    public Answers apply(scala.collection.Iterator<byte[]> given) {
        List<byte[]> orders = new ArrayList<>();
        while (given.hasNext()) {
            orders.add(given.next());
        }
        TaskContext task = TaskContext.get();
        Parcel job = parcel.value();
        long began = System.nanoTime();
        byte[][] each = job.execute(orders, task::isInterrupted).toArray(byte[][]::new);
        Answers answers = new Answers(task.partitionId(), each, System.nanoTime() - began);
        if (task.isInterrupted()) {
            lastWords.add(answers);
        }
        return answers;
    }
}
