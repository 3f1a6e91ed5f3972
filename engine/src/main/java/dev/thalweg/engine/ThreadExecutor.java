package dev.thalweg.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Executes rounds on the calling thread and on helper threads, which start only when a round is wide enough. */
final class ThreadExecutor implements RoundExecutor {
    private static final int LARGEST_CHUNK = 32;

    private final Assignment assignment;
    private final Watch watch;
    private final int threads;
    private @Nullable Worker own;
    private final List<Thread> helpers = new ArrayList<>();
    private final Object lock = new Object();
    private @Nullable Round round;
    private boolean closed;

    ThreadExecutor(Assignment assignment, Watch watch, int threads) {
        this.assignment = assignment;
        this.watch = watch;
        this.threads = threads;
    }

    private Worker newWorker() {
        Worker worker = new Worker(assignment, watch);
        watch.follow(worker.gate());
        return worker;
    }

    @Override
    public void execute(List<Order> orders, Consumer<TrialRecord> records) {
        Round next = new Round(orders, records);
        if (threads > 1 && orders.size() > 1) {
            while (helpers.size() < Math.min(threads, orders.size()) - 1) {
                Thread helper = new Thread(this::help, "thalweg-worker-" + (helpers.size() + 1));
                helper.setDaemon(true);
                helper.start();
                helpers.add(helper);
            }
            synchronized (lock) {
                round = next;
                lock.notifyAll();
            }
        }
        own = own == null ? newWorker() : own;
        next.work(own);
        watch.await(next.unfinished::await);
    }

    private void help() {
        Worker worker = newWorker();
        for (Round done = null, next; (next = awaitRoundAfter(done)) != null; done = next) {
            next.work(worker);
        }
    }

    private @Nullable Round awaitRoundAfter(@Nullable Round done) {
        synchronized (lock) {
            while (round == done && !closed) {
                try {
                    lock.wait();
                } catch (InterruptedException e) {
                    watch.cancel();
                }
            }
            return closed ? null : round;
        }
    }

    @Override
    public void close() {
        synchronized (lock) {
            closed = true;
            lock.notifyAll();
        }
        helpers.forEach(helper -> watch.await(helper::join));
    }

    private final class Round {
        private final List<Order> orders;
        private final Consumer<TrialRecord> records;
        private final AtomicInteger claimed = new AtomicInteger();
        private final CountDownLatch unfinished;

        Round(List<Order> orders, Consumer<TrialRecord> records) {
            this.orders = orders;
            this.records = records;
            unfinished = new CountDownLatch(orders.size());
        }

        /** Claims chunks that shrink towards the end of the round, so that threads seldom meet and finish together. */
        void work(Worker worker) {
            while (claimed.get() < orders.size()) {
                int chunk = Math.max(1, Math.min(LARGEST_CHUNK, (orders.size() - claimed.get()) / (8 * threads)));
                int from = claimed.getAndAdd(chunk);
                int to = Math.min(from + chunk, orders.size());
                for (int k = from; k < to; k++) {
                    attempt(worker, orders.get(k));
                }
                for (int k = from; k < to; k++) {
                    unfinished.countDown();
                }
            }
        }

        private void attempt(Worker worker, Order order) {
            try {
                if (!watch.getAsBoolean()) {
                    records.accept(worker.execute(order));
                }
            } catch (Throwable fault) {
                watch.fail(fault);
            }
        }
    }
}
