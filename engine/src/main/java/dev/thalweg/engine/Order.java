package dev.thalweg.engine;

import dev.thalweg.api.Data;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trial as it is handed to a worker: its plan, its share of the budget, and the value that ends it at once.
 *
 * @param goal in the method's sign; negative infinity for none
 */
record Order(long index, Data plan, long evaluations, long localSearches, double goal) {
    /** Cuts the shares of some orders, if together they could spend more than is left. */
    static List<Order> within(List<Order> orders, long evaluationsLeft, long searchesLeft) {
        boolean fit = orders.stream().mapToDouble(Order::evaluations).sum() <= evaluationsLeft
                || evaluationsLeft == Limits.UNLIMITED;
        boolean searchesFit = orders.stream().mapToDouble(Order::localSearches).sum() <= searchesLeft
                || searchesLeft == Limits.UNLIMITED;
        return IntStream.range(0, orders.size())
                .mapToObj(k -> {
                    Order order = orders.get(k);
                    return new Order(
                            order.index,
                            order.plan,
                            fit ? order.evaluations : RoundSizer.share(evaluationsLeft, orders.size(), k),
                            searchesFit ? order.localSearches : RoundSizer.share(searchesLeft, orders.size(), k),
                            order.goal);
                })
                .toList();
    }

    Data toData() {
        return Data.EMPTY
                .with("index", index)
                .with("plan", plan)
                .with("evaluations", evaluations)
                .with("localSearches", localSearches)
                .with("goal", goal);
    }

    static Order of(Data data) {
        return new Order(
                data.integer("index"),
                data.data("plan"),
                data.integer("evaluations"),
                data.integer("localSearches"),
                data.real("goal"));
    }
}
