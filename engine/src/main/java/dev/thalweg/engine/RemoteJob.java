package dev.thalweg.engine;

import dev.thalweg.api.Data;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.api.Method;
import dev.thalweg.api.ProblemSet;
import dev.thalweg.api.Provider;
import dev.thalweg.api.Runner;
import dev.thalweg.engine.plugins.Discovery;
import dev.thalweg.engine.store.DataCodec;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An {@link Assignment} as it travels: the problem's recipe, the run's choices, and the classes of the providers. */
final class RemoteJob implements Runner.Job {
    private static final long serialVersionUID = 1;

    private final byte[] description;
    private final String[] providerClasses;
    private final int stage;
    private final int searchNumber;

    /** Kept between rounds, since rebuilding a problem may mean compiling it. */
    private transient @Nullable Setup rebuilt;

    RemoteJob(Assignment assignment) {
        Setup setup = assignment.setup();
        Catalog catalog = setup.catalog();
        Data recipe = Recipes.describe(assignment.problem(), catalog)
                .orElseThrow(() -> new InvalidInputException("A cluster's workers cannot rebuild the problem '"
                        + assignment.problem().id() + "'. Offer it through a ProblemSet, or give it a recipe."));
        description = DataCodec.encode(Data.EMPTY.with("problem", recipe).with("choices", setup.choices()));
        Stream<Provider> needed = Stream.concat(
                Stream.of(
                        catalog.get(Method.class, setup.settledMethod()),
                        catalog.get(ProblemSet.class, recipe.text("set"))),
                catalog.all(LocalMinimizer.class).stream());
        providerClasses = needed.map(RemoteJob::className).toArray(String[]::new);
        stage = assignment.stage();
        searchNumber = assignment.searchNumber();
    }

    private static String className(Provider provider) {
        try {
            return provider.getClass().getDeclaredConstructor().getName();
        } catch (NoSuchMethodException e) {
            throw new InvalidInputException(
                    "A cluster's workers cannot make the provider '" + provider.id() + "'. Give "
                            + provider.getClass().getName() + " a constructor with no arguments.",
                    e);
        }
    }

    @Override
    public List<byte[]> execute(List<byte[]> orders, BooleanSupplier stopped) {
        Setup setup = setup();
        try (Assignment assignment = new Assignment(setup, setup.problem, stage, searchNumber)) {
            Worker worker = new Worker(assignment, stopped);
            return orders.stream()
                    .map(order -> worker.execute(Order.of(DataCodec.decode(order))))
                    .map(record -> DataCodec.encode(record.toData()))
                    .toList();
        }
    }

    private synchronized Setup setup() {
        if (rebuilt == null) {
            Catalog catalog = Catalog.empty();
            for (String name : providerClasses) {
                catalog = catalog.with(
                        Discovery.instantiate(name, Thread.currentThread().getContextClassLoader()));
            }
            Data data = DataCodec.decode(description);
            rebuilt = Setup.of(Recipes.rebuild(data.data("problem"), catalog), data.data("choices"));
            rebuilt.catalog = catalog;
        }
        return rebuilt;
    }
}
