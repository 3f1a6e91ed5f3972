package dev.thalweg.engine;

import dev.thalweg.api.Problem;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where a run stands: its present stage and search. It executes their rounds and adds up the records. */
final class Course implements AutoCloseable {
    private static final String REPLANNED = "This release plans other trials than those in the journal. Every stored"
            + " result and count was kept, and the run went on with new trials.";

    private final Setup setup;
    private final Journal journal;
    private final Watch watch;
    private final Set<String> warnings = new LinkedHashSet<>();
    private Ledger ledger;
    private Planner planner;
    private RoundExecutor executor;
    private @Nullable Failure failure;
    private boolean skippedAnError;
    private boolean outOfStep;

    Course(Assignment first, Limits limits, Journal journal, Watch watch) {
        setup = first.setup();
        this.journal = journal;
        this.watch = watch;
        ledger = new Ledger(first, Counts.ZERO);
        planner = new Planner(ledger, limits);
        executor = executorOf(first, watch);
    }

    private static RoundExecutor executorOf(Assignment assignment, Watch watch) {
        Setup setup = assignment.setup();
        return setup.cluster == null || assignment.isSinglePoint()
                ? new ThreadExecutor(assignment, watch, setup.threadCount())
                : new RemoteExecutor(assignment, watch, setup.cluster);
    }

    void runRound() {
        List<Order> orders = planner.nextRound();
        journal.beginRound(assignment(), orders, watch);
        addUp(execute(orders, Map.of()), orders.size());
    }

    /** Finishes a recorded round, which the search has planned again. */
    void completeRound(List<Order> orders, RecordedRound recorded) {
        List<TrialRecord> finished = recorded.records().values().stream()
                .filter(TrialRecord::isFinished)
                .toList();
        finished.forEach(watch::credit);
        Set<Long> done = finished.stream().map(TrialRecord::index).collect(Collectors.toSet());
        Counts spent = finished.stream().map(TrialRecord::counts).reduce(ledger.counts(), Counts::plus);
        // The limits may have changed since the round began, and the present ones must hold exactly too.
        List<Order> missing = Order.within(
                orders.stream().filter(order -> !done.contains(order.index())).toList(),
                Limits.remaining(setup.limits.evaluations(), spent.evaluations()),
                Limits.remaining(setup.limits.localSearches(), spent.localSearches()));
        watch.rewind();
        List<TrialRecord> records = execute(missing, recorded.records());
        try {
            addUp(records, orders.size());
        } catch (RuntimeException e) {
            // The search cannot make sense of what an earlier release's trials replied.
            outOfStep = true;
        }
    }

    /** Keeps the results of a recorded round that the search did not plan. It hears no more after that. */
    void keepRound(RecordedRound recorded) {
        watch.rewind();
        outOfStep = true;
        recorded.records().values().forEach(watch::credit);
        recorded.records().values().forEach(this::enter);
        watch.endRound(ledger.counts());
    }

    /** Returns the records in trial order, each new one in place of an earlier attempt that got less far. */
    private List<TrialRecord> execute(List<Order> orders, Map<Long, TrialRecord> earlier) {
        long first = planner.roundStart();
        TrialRecord[] records = new TrialRecord[planner.roundWidth()];
        earlier.forEach((index, record) -> records[(int) (index - first)] = record);
        if (!orders.isEmpty()) {
            executor.execute(orders, record -> {
                int place = (int) (record.index() - first);
                records[place] = record.orFurther(records[place]);
                journal.append(record, watch);
            });
        }
        return Arrays.stream(records).filter(Objects::nonNull).toList();
    }

    /** The search hears only a whole round. Whatever it throws, every record is entered. */
    private void addUp(List<TrialRecord> records, int width) {
        boolean whole = records.size() == width && records.stream().allMatch(TrialRecord::isFinished);
        Iterator<TrialRecord> rest = records.iterator();
        try {
            while (whole && rest.hasNext()) {
                TrialRecord record = rest.next();
                enter(record);
                planner.hear(record);
            }
        } finally {
            rest.forEachRemaining(this::enter);
            watch.endRound(ledger.counts());
        }
        if (!whole && failure == null && !watch.getAsBoolean()) {
            watch.fail(new IllegalStateException("the runner returned before it had answered every trial"));
        }
    }

    private void enter(TrialRecord record) {
        ledger.add(record, planner.goal());
        if (failure == null && !outOfStep) {
            failure = record.failure();
        }
        if (record.skipped() != null && !skippedAnError) {
            skippedAnError = true;
            warnings.add("Errors were taken as undefined points. The first: " + record.skipped());
        }
        if (watch.hasListeners()) {
            for (TrialRecord.Descended search : record.searches()) {
                SearchRecord heard =
                        new SearchRecord(record.index(), search, assignment().space());
                watch.tell(listener -> listener.onLocalSearch(heard));
            }
        }
    }

    Optional<Problem> nextProblem() {
        return assignment().problem().stage().flatMap(stage -> stage.next(planner.stageEnd()));
    }

    void enterStage(Problem problem, int stage, int searchNumber, Limits limits) {
        close();
        ledger = new Ledger(new Assignment(setup, problem, stage, searchNumber), ledger.counts());
        announceStage();
        beginSearch(limits);
    }

    /** Carries the stage on with a new search, since the old one and the journal have parted. */
    void restart(int searchNumber, Limits limits) {
        close();
        warnings.add(REPLANNED);
        ledger.continueWith(
                new Assignment(setup, assignment().problem(), assignment().stage(), searchNumber));
        beginSearch(limits);
    }

    private void beginSearch(Limits limits) {
        planner = new Planner(ledger, limits);
        executor = executorOf(assignment(), watch);
        outOfStep = false;
    }

    void announceStage() {
        watch.beginStage(ledger.counts().evaluations(), assignment().space());
        watch.tell(listener -> listener.onStage(assignment().problem()));
    }

    Assignment assignment() {
        return ledger.assignment();
    }

    Ledger ledger() {
        return ledger;
    }

    Planner planner() {
        return planner;
    }

    boolean isOutOfStep() {
        return outOfStep;
    }

    /** Returns what went wrong in the first trial that failed. */
    Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }

    Result result(Verdict verdict, Duration elapsed) {
        return new Result(setup, ledger, verdict, elapsed, List.copyOf(warnings));
    }

    /** Ends the present search's threads and releases its objectives. */
    @Override
    public void close() {
        executor.close();
        assignment().close();
    }
}
