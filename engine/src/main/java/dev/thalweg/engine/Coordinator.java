package dev.thalweg.engine;

import dev.thalweg.api.Data;
import dev.thalweg.api.Problem;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Conducts one run on the calling thread: first through what its journal holds, then through new rounds and stages. */
final class Coordinator {
    private static final String REPLANNED = "This release plans other trials than those in the journal. Every stored"
            + " result and count was kept, and the run went on with new trials.";

    private final Setup setup;
    private final Journal journal;
    private final Watch watch;
    private final Set<String> warnings = new LinkedHashSet<>();
    private Ledger ledger;
    private Planner planner;
    private @Nullable RoundExecutor executor;
    private @Nullable Failure failure;
    private boolean skippedAnError;

    /** False once the search has parted from the journal, after which it hears no more. */
    private boolean inStep = true;

    private Coordinator(Setup setup, Journal journal, Assignment first) {
        this.setup = setup;
        this.journal = journal;
        watch = new Watch(setup, setup.limits, journal.earlierNanos());
        ledger = new Ledger(first, Counts.ZERO);
        planner = new Planner(ledger, journal.peek().map(Journal.Round::limits).orElse(setup.limits));
    }

    static Result run(Setup given) {
        Setup setup = given.settled();
        try (Journal journal = Journal.open(setup)) {
            setup.limits = setup.limits.orElse(journal.earlierLimits());
            try (Assignment first = new Assignment(setup, setup.problem, 0, 0)) {
                Coordinator coordinator = new Coordinator(setup, journal, first);
                if (setup.cluster != null) {
                    coordinator.executor();
                }
                // Only now is the input known to be good, so a refused run leaves no folder behind.
                journal.create();
                return coordinator.conduct();
            }
        }
    }

    private Result conduct() {
        Verdict verdict;
        try (watch) {
            verdict = replayAndProceed();
        } catch (RuntimeException | Error fault) {
            watch.fail(fault);
            verdict = stopVerdict();
        }
        return conclude(verdict);
    }

    private Verdict replayAndProceed() {
        try {
            watch.start();
            announceStage();
            replay();
            return setup.replayOnly ? journal.earlierVerdict() : proceed();
        } finally {
            closeSearch();
        }
    }

    private Verdict proceed() {
        planner.goBy(setup.limits);
        while (true) {
            Optional<Verdict> limit = planner.limitMet();
            if (limit.isPresent()) {
                return limit.get();
            }
            if (failure != null || watch.getAsBoolean()) {
                return stopVerdict();
            }
            if (!inStep) {
                restart(assignment().searchNumber() + 1, setup.limits);
            }
            Optional<Verdict> end = planner.planOrEnd();
            if (end.isEmpty()) {
                List<Order> orders = planner.nextRound();
                journal.beginRound(assignment(), orders, watch);
                complete(orders, Map.of());
            } else if (!enterNextStage()) {
                return assignment()
                        .problem()
                        .stage()
                        .map(stage -> new Verdict(Status.COMPLETED, stage.conclusion(planner.stageEnd())))
                        .orElse(end.get());
            }
        }
    }

    /** Runs the orders that have no finished record yet, and adds up the round. */
    private void complete(List<Order> orders, Map<Long, TrialRecord> earlier) {
        long first = orders.get(0).index();
        TrialRecord[] records = new TrialRecord[orders.size()];
        earlier.forEach((index, record) -> records[(int) (index - first)] = record);
        List<Order> missing = journal.isReplaying() ? missing(orders, earlier) : orders;
        if (!missing.isEmpty()) {
            executor().execute(missing, record -> {
                int place = (int) (record.index() - first);
                records[place] = record.orFurther(records[place]);
                journal.append(record, watch);
            });
        }
        boolean whole = true;
        for (TrialRecord record : records) {
            whole &= record != null && record.isFinished();
        }
        if (!whole
                && watch.fault().isEmpty()
                && !watch.getAsBoolean()
                && Arrays.stream(records).allMatch(record -> record == null || record.failure() == null)) {
            throw new IllegalStateException("The runner returned before it had answered every trial");
        }
        absorb(records, whole);
    }

    /** The limits may have changed since the round began, and the present ones must hold exactly too. */
    private List<Order> missing(List<Order> orders, Map<Long, TrialRecord> earlier) {
        List<TrialRecord> finished =
                earlier.values().stream().filter(TrialRecord::isFinished).toList();
        finished.forEach(watch::credit);
        Set<Long> done = finished.stream().map(TrialRecord::index).collect(Collectors.toSet());
        Counts spent = finished.stream().map(TrialRecord::counts).reduce(ledger.counts(), Counts::plus);
        return Order.within(
                orders.stream().filter(order -> !done.contains(order.index())).toList(),
                Limits.remaining(setup.limits.evaluations(), spent.evaluations()),
                Limits.remaining(setup.limits.localSearches(), spent.localSearches()));
    }

    private void absorb(@Nullable TrialRecord[] records, boolean whole) {
        RuntimeException deaf = null;
        for (TrialRecord record : records) {
            if (record != null) {
                enter(record);
                try {
                    if (whole && inStep && deaf == null) {
                        planner.hear(record);
                    }
                } catch (RuntimeException e) {
                    deaf = e;
                }
            }
        }
        watch.endRound(ledger.counts());
        if (deaf != null && !journal.isReplaying()) {
            throw deaf;
        }
        inStep &= deaf == null;
    }

    private void enter(TrialRecord record) {
        ledger.add(record, planner.goal());
        if (failure == null && inStep) {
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

    private void replay() {
        for (Optional<Journal.Round> next = journal.take(); next.isPresent(); next = journal.take()) {
            Journal.Round round = next.get();
            planner.goBy(round.limits());
            if (round.stage() != assignment().stage()) {
                enterStage(recordedProblem(round), round.stage(), round.searchNumber(), round.limits());
            } else if (round.searchNumber() != assignment().searchNumber()) {
                restart(round.searchNumber(), round.limits());
            }
            List<Order> orders = inStep ? replan() : List.of();
            inStep = round.wasPlannedAs(orders)
                    && (round.isWhole() || journal.peek().isEmpty());
            if (inStep) {
                complete(orders, round.records());
            } else {
                round.records().values().forEach(watch::credit);
                absorb(round.records().values().toArray(TrialRecord[]::new), false);
            }
        }
    }

    private List<Order> replan() {
        try {
            return planner.planOrEnd().isEmpty() ? planner.nextRound() : List.of();
        } catch (RuntimeException e) {
            // It may be choking on what an earlier release's trials replied. If not, it will throw again when live.
            return List.of();
        }
    }

    /** The journal has the last word on which problem its trials belong to. */
    private Problem recordedProblem(Journal.Round round) {
        Optional<Problem> chosen = nextProblem();
        Data recipe = round.recipe();
        if (recipe == null) {
            return chosen.orElseThrow(() -> new IllegalStateException("The problem has fewer stages than the journal"));
        }
        return chosen.filter(
                        problem -> Recipes.describe(problem, setup.catalog()).equals(Optional.of(recipe)))
                .orElseGet(() -> Recipes.rebuild(recipe, setup.catalog()));
    }

    private Optional<Problem> nextProblem() {
        return assignment().problem().stage().flatMap(stage -> stage.next(planner.stageEnd()));
    }

    private boolean enterNextStage() {
        Optional<Problem> next = nextProblem();
        next.ifPresent(problem ->
                enterStage(problem, assignment().stage() + 1, assignment().searchNumber() + 1, setup.limits));
        return next.isPresent();
    }

    private void enterStage(Problem problem, int stage, int searchNumber, Limits limits) {
        closeSearch();
        ledger = new Ledger(new Assignment(setup, problem, stage, searchNumber), ledger.counts());
        planner = new Planner(ledger, limits);
        inStep = true;
        announceStage();
    }

    private void restart(int searchNumber, Limits limits) {
        closeSearch();
        warnings.add(REPLANNED);
        ledger.continueWith(
                new Assignment(setup, assignment().problem(), assignment().stage(), searchNumber));
        planner = new Planner(ledger, limits);
        inStep = true;
    }

    private void announceStage() {
        watch.beginStage(ledger.counts().evaluations(), assignment().space());
        watch.tell(listener -> listener.onStage(assignment().problem()));
    }

    private Assignment assignment() {
        return ledger.assignment();
    }

    private RoundExecutor executor() {
        if (executor == null) {
            executor = setup.cluster == null || assignment().isSinglePoint()
                    ? new ThreadExecutor(assignment(), watch, setup.threadCount())
                    : new RemoteExecutor(assignment(), watch, setup.cluster);
        }
        return executor;
    }

    private void closeSearch() {
        if (executor != null) {
            executor.close();
            executor = null;
        }
        assignment().close();
    }

    private Verdict stopVerdict() {
        return watch.isCancelled()
                ? new Verdict(Status.CANCELLED, "the run was cancelled")
                : new Verdict(Status.TIME, "the time limit of " + setup.limits.seconds() + " s was reached");
    }

    private Result conclude(Verdict ended) {
        Verdict verdict = judge(ended);
        long nanos = journal.isUnchanged() ? journal.earlierNanos() : watch.nanos();
        journal.end(verdict, watch);
        Result result = result(judge(verdict), nanos);
        watch.tell(listener -> listener.onEnd(result));
        Failure fault = fault().orElse(null);
        if (fault != null) {
            throw new RunFailedException(result(judge(verdict), nanos), fault.point(), fault.cause());
        }
        return result;
    }

    /** A replay only reports a failure of the past. */
    private Optional<Failure> fault() {
        return Optional.ofNullable(setup.replayOnly ? null : failure)
                .or(() -> watch.fault().map(Failure::of));
    }

    private Verdict judge(Verdict verdict) {
        Optional<Failure> fault = fault();
        if (fault.isPresent()) {
            return new Verdict(Status.FAILED, fault.get().message());
        }
        long undefined = ledger.counts().undefined();
        boolean ranItsCourse = verdict.status() != Status.CANCELLED && verdict.status() != Status.FAILED;
        if (ledger.best().isEmpty()
                && undefined > 0
                && ranItsCourse
                && assignment().stage() == 0) {
            return new Verdict(Status.UNDEFINED, "the objective was undefined at all " + undefined + " points tried");
        }
        return verdict;
    }

    private Result result(Verdict verdict, long nanos) {
        return new Result(setup, ledger, verdict, Duration.ofNanos(nanos), List.copyOf(warnings));
    }
}
