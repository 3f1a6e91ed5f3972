package dev.thalweg.engine;

import dev.thalweg.api.Data;
import dev.thalweg.api.Problem;
import java.util.List;
import java.util.Optional;

/** Takes a run through the rounds that its journal holds, which rebuilds the search's state with no evaluation. */
final class Replay {
    private final Course course;
    private final JournalReader past;

    Replay(Course course, JournalReader past) {
        this.course = course;
        this.past = past;
    }

    void run() {
        for (Optional<RecordedRound> next = past.take(); next.isPresent(); next = past.take()) {
            RecordedRound round = next.get();
            moveTo(round);
            List<Order> orders = replan();
            // An unfinished round with others after it was left behind by a search that was out of step.
            if (round.wasPlannedAs(orders) && (round.isWhole() || past.peek().isEmpty())) {
                course.completeRound(orders, round);
            } else {
                course.keepRound(round);
            }
        }
    }

    private void moveTo(RecordedRound round) {
        course.planner().goBy(round.limits());
        if (round.stage() != course.assignment().stage()) {
            course.enterStage(problemOf(round), round.stage(), round.searchNumber(), round.limits());
        } else if (round.searchNumber() != course.assignment().searchNumber()) {
            course.restart(round.searchNumber(), round.limits());
        }
    }

    private List<Order> replan() {
        Planner planner = course.planner();
        try {
            return course.isOutOfStep() || planner.planOrEnd().isPresent() ? List.of() : planner.nextRound();
        } catch (RuntimeException e) {
            // It may be choking on what an earlier release's trials replied. If not, it will throw again when live.
            return List.of();
        }
    }

    /** The journal has the last word on which problem its trials belong to. */
    private Problem problemOf(RecordedRound round) {
        Optional<Problem> chosen = course.nextProblem();
        Data recipe = round.recipe();
        if (recipe == null) {
            return chosen.orElseThrow(() -> new IllegalStateException("The problem has fewer stages than the journal"));
        }
        Catalog catalog = course.assignment().setup().catalog();
        return chosen.filter(problem -> Recipes.describe(problem, catalog).equals(Optional.of(recipe)))
                .orElseGet(() -> Recipes.rebuild(recipe, catalog));
    }
}
