package dev.thalweg.engine;

import dev.thalweg.api.Problem;
import java.time.Duration;
import java.util.Optional;

/** Conducts one run on the calling thread: through what its journal holds, through new rounds and stages, to its result. */
final class Coordinator {
    private final Setup setup;
    private final Journal journal;
    private final JournalReader past;
    private final Watch watch;
    private final Course course;

    private Coordinator(Setup setup, Journal journal, Assignment first) {
        this.setup = setup;
        this.journal = journal;
        past = journal.past();
        watch = new Watch(setup, setup.limits, past.nanos());
        course = new Course(first, past.peek().map(RecordedRound::limits).orElse(setup.limits), journal, watch);
    }

    static Result run(Setup given) {
        Setup setup = given.settled();
        try (Journal journal = Journal.open(setup)) {
            setup.limits = setup.limits.orElse(journal.past().limits());
            try (Assignment first = new Assignment(setup, setup.problem, 0, 0)) {
                Coordinator coordinator = new Coordinator(setup, journal, first);
                // Only now is the input known to be good, so a refused run leaves no folder behind.
                journal.create();
                return coordinator.conduct();
            }
        }
    }

    private Result conduct() {
        Verdict verdict;
        try (watch;
                course) {
            watch.start();
            course.announceStage();
            new Replay(course, past).run();
            verdict = setup.replayOnly ? past.verdict() : proceed();
        } catch (RuntimeException | Error fault) {
            watch.fail(fault);
            verdict = stopVerdict();
        }
        return conclude(verdict);
    }

    private Verdict proceed() {
        course.planner().goBy(setup.limits);
        while (true) {
            Optional<Verdict> limit = course.planner().limitMet();
            if (limit.isPresent()) {
                return limit.get();
            }
            if (course.failure().isPresent() || watch.getAsBoolean()) {
                return stopVerdict();
            }
            Optional<Verdict> end = step();
            if (end.isPresent()) {
                return end.get();
            }
        }
    }

    /** Runs a round or begins a search, or else says why there is none. */
    private Optional<Verdict> step() {
        Assignment current = course.assignment();
        if (course.isOutOfStep()) {
            course.restart(current.searchNumber() + 1, setup.limits);
            return Optional.empty();
        }
        Optional<Verdict> end = course.planner().planOrEnd();
        if (end.isEmpty()) {
            course.runRound();
            return end;
        }
        Optional<Problem> next = course.nextProblem();
        if (next.isPresent()) {
            course.enterStage(next.get(), current.stage() + 1, current.searchNumber() + 1, setup.limits);
            return Optional.empty();
        }
        return current.problem()
                .stage()
                .map(stage -> new Verdict(
                        Status.COMPLETED, stage.conclusion(course.planner().stageEnd())))
                .or(() -> end);
    }

    private Verdict stopVerdict() {
        return watch.isCancelled()
                ? new Verdict(Status.CANCELLED, "the run was cancelled")
                : new Verdict(Status.TIME, "the time limit of " + setup.limits.seconds() + " s was reached");
    }

    /** The verdict is judged anew at each step, since writing the journal's end or telling a listener may yet fail. */
    private Result conclude(Verdict verdict) {
        Duration elapsed = Duration.ofNanos(journal.isUnchanged() ? past.nanos() : watch.nanos());
        journal.end(judge(verdict), watch);
        Result result = course.result(judge(verdict), elapsed);
        watch.tell(listener -> listener.onEnd(result));
        Failure fault = fault().orElse(null);
        if (fault != null) {
            throw new RunFailedException(course.result(judge(verdict), elapsed), fault.point(), fault.cause());
        }
        return result;
    }

    /** A replay only reports a failure of the past. */
    private Optional<Failure> fault() {
        return course.failure()
                .filter(failure -> !setup.replayOnly)
                .or(() -> watch.fault().map(Failure::of));
    }

    private Verdict judge(Verdict verdict) {
        Optional<Failure> fault = fault();
        if (fault.isPresent()) {
            return new Verdict(Status.FAILED, fault.get().message());
        }
        Ledger ledger = course.ledger();
        long undefined = ledger.counts().undefined();
        boolean ranToItsEnd = verdict.status() != Status.CANCELLED && verdict.status() != Status.FAILED;
        if (ledger.best().isEmpty()
                && undefined > 0
                && ranToItsEnd
                && course.assignment().stage() == 0) {
            return new Verdict(Status.UNDEFINED, "the objective was undefined at all " + undefined + " points tried");
        }
        return verdict;
    }
}
