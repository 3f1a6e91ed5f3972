package dev.thalweg.engine;

import java.util.List;
import java.util.function.Consumer;

/** Executes the rounds of one search. */
interface RoundExecutor extends AutoCloseable {
    /**
     * Executes orders and passes each record on as it is ready: in any order and from any thread. Once the run is
     * stopped, orders may go unanswered. No record comes after it returns.
     */
    void execute(List<Order> orders, Consumer<TrialRecord> records);

    @Override
    void close();
}
