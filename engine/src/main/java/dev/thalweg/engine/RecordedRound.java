package dev.thalweg.engine;

import dev.thalweg.api.Data;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A round in a journal, with the records that it has by their index.
 *
 * @param recipe the problem, in the first round of each stage after the first
 */
record RecordedRound(
        int stage,
        int searchNumber,
        long first,
        int width,
        Limits limits,
        @Nullable Data recipe,
        Map<Long, TrialRecord> records) {
    /** Returns the entry that opens a round. */
    static Data heading(Assignment assignment, List<Order> orders, Limits limits, Optional<Data> recipe) {
        Data entry = Data.EMPTY
                .with("round", orders.get(0).index())
                .with("width", orders.size())
                .with("stage", assignment.stage())
                .with("search", assignment.searchNumber())
                .with("limits", limits.toData());
        return recipe.isPresent() ? entry.with("problem", recipe.get()) : entry;
    }

    static RecordedRound of(Data heading, Map<Long, TrialRecord> records) {
        return new RecordedRound(
                (int) heading.integer("stage"),
                (int) heading.integer("search"),
                heading.integer("round"),
                (int) heading.integer("width"),
                Limits.of(heading.data("limits")),
                heading.has("problem") ? heading.data("problem") : null,
                records);
    }

    boolean isWhole() {
        return records.values().stream().filter(TrialRecord::isFinished).count() == width;
    }

    boolean wasPlannedAs(List<Order> orders) {
        return orders.size() == width
                && orders.get(0).index() == first
                && orders.stream().allMatch(this::agreesWith);
    }

    private boolean agreesWith(Order order) {
        TrialRecord record = records.get(order.index());
        return record == null || record.plan().equals(order.plan());
    }
}
