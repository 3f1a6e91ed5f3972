package dev.thalweg.runner.spark;

import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.util.CollectionAccumulator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** One round as one Spark job. Spark repeats the task of a lost worker; answers are passed on by the calling thread. */
final class Round {
    private static final long POLL_MILLIS = 20;

    /** How long cancelled tasks have to report. One that is in a longer evaluation is left behind. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final SparkContext context;
    private final int shares;
    private final Consumer<Share.Answers> answers;
    private final BlockingQueue<Share.Answers> arrived = new LinkedBlockingQueue<>();
    private final Queue<Share.Answers> salvaged = new ConcurrentLinkedQueue<>();
    private final BitSet answered = new BitSet();
    private boolean interrupted;

    Round(SparkContext context, int shares, Consumer<Share.Answers> answers) {
        this.context = context;
        this.shares = shares;
        this.answers = answers;
    }

    void execute(Broadcast<Parcel> parcel, List<byte[]> orders, Vigil vigil, BooleanSupplier stopped) {
        RDD<byte[]> rdd =
                new JavaSparkContext(context).parallelize(orders, shares).rdd();
        CollectionAccumulator<Share.Answers> lastWords = new CollectionAccumulator<>();
        lastWords.register(context, scala.Option.empty(), /* countFailedValues= */ true);
        Salvage salvage = new Salvage(rdd.id(), lastWords.id(), salvaged::add);
        context.addSparkListener(salvage);
        try {
            SimpleFutureAction<?> job = submit(rdd, new Share(parcel, lastWords));
            try {
                await(job, vigil, stopped);
            } finally {
                if (!isAnswered()) {
                    job.cancel();
                }
            }
            gatherRemains(salvage);
        } finally {
            context.removeSparkListener(salvage);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private SimpleFutureAction<?> submit(RDD<byte[]> rdd, Share task) {
        List<Object> all =
                IntStream.range(0, shares).<Object>mapToObj(Integer::valueOf).toList();
        return context.submitJob(
                rdd,
                task,
                CollectionConverters.asScala(all).toList(),
                (share, result) -> {
                    arrived.add(result);
                    return BoxedUnit.UNIT;
                },
                () -> BoxedUnit.UNIT);
    }

    private void await(SimpleFutureAction<?> job, Vigil vigil, BooleanSupplier stopped) {
        while (!isAnswered() && !interrupted && !stopped.getAsBoolean()) {
            boolean failed = job.isCompleted() && job.value().get().isFailure();
            if (!passNext()) {
                if (failed) {
                    Throwable fault = job.value().get().failed().get();
                    throw Faults.of("Spark gave up on a round: " + Faults.gist(fault) + Faults.SEE_LOG, fault);
                }
                vigil.check();
            }
        }
    }

    /** An interrupt that did not itself stop the round cuts this short. */
    private void gatherRemains(Salvage salvage) {
        boolean stoppedByInterrupt = Thread.interrupted() || interrupted;
        interrupted = false;
        long began = System.nanoTime();
        while (!isAnswered() && !salvage.isComplete() && !interrupted && System.nanoTime() - began < GRACE_NANOS) {
            passNext();
        }
        interrupted |= stoppedByInterrupt;
        arrived.forEach(this::pass);
        salvaged.forEach(this::pass);
    }

    /** Waits a moment for an answer, and tells whether one came. */
    private boolean passNext() {
        try {
            Share.Answers next = arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (next != null) {
                pass(next);
            }
            return next != null;
        } catch (InterruptedException e) {
            interrupted = true;
            return false;
        }
    }

    private void pass(Share.Answers next) {
        if (!answered.get(next.share)) {
            answered.set(next.share);
            answers.accept(next);
        }
    }

    private boolean isAnswered() {
        return answered.cardinality() == shares;
    }
}
