package dev.thalweg.method.multistart;

import dev.thalweg.api.Data;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.SearchContext;
import dev.thalweg.api.Trial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Hands out the numbers of a sequence of points in batches, one batch a trial. A trial has only a share of the budget,
 * so what a batch leaves undone is handed out again, and no point is skipped.
 */
final class Batches {
    private static final int LARGEST = 1024;
    private static final String FIRST = "first";
    private static final String END = "end";

    private final SearchContext context;
    private final long total;
    private final Deque<Data> undone = new ArrayDeque<>();
    private long next;
    private long done;

    Batches(SearchContext context, long total) {
        this.context = context;
        this.total = total;
    }

    /** Returns the numbers of the points that a trial is to evaluate, once each and in this order. */
    static LongStream numbers(Trial trial) {
        return LongStream.range(trial.plan().integer(FIRST), trial.plan().integer(END));
    }

    List<Data> plan(int width) {
        List<Data> plans = new ArrayList<>();
        if (!undone.isEmpty()) {
            while (plans.size() < width && !undone.isEmpty()) {
                plans.add(undone.remove());
            }
            return plans;
        }
        long size = batchSize(width);
        while (plans.size() < width && next < total) {
            long first = next;
            next += Math.min(size, total - next);
            plans.add(batch(first, next));
        }
        return plans;
    }

    void hear(Outcome outcome) {
        done += outcome.evaluations();
        long reached = outcome.plan().integer(FIRST) + outcome.evaluations();
        long end = outcome.plan().integer(END);
        if (reached < end) {
            undone.add(batch(reached, end));
        }
    }

    /** Returns how many points have been evaluated. */
    long done() {
        return done;
    }

    /** Batches grow with the run, so that a round adds at most a quarter to it, and they fit the remaining budget. */
    private long batchSize(int width) {
        long round = Math.min(done / 4, context.remainingEvaluations().orElse(Long.MAX_VALUE));
        return context.landscape().isCostly() ? 1 : Math.max(1, Math.min(LARGEST, round / width));
    }

    private static Data batch(long first, long end) {
        return Data.EMPTY.with(FIRST, first).with(END, end);
    }
}
