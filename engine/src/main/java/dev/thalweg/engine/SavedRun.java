package dev.thalweg.engine;

import dev.thalweg.api.Data;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Problem;
import java.nio.file.Path;
import java.util.Objects;

/** A run that {@link Run#saveTo} keeps in a folder. Opening one reads its definition and changes nothing. */
public final class SavedRun {
    private final Path folder;
    private final Catalog catalog;
    private final Data definition;

    private SavedRun(Path folder, Catalog catalog) {
        this.folder = folder;
        this.catalog = catalog;
        definition = RunFolder.read(folder);
    }

    /**
     * Opens a saved run whose providers are installed.
     *
     * @throws InvalidInputException if the folder holds no run, a damaged one, or one of a later format
     */
    public static SavedRun open(Path folder) {
        return open(folder, Catalog.installed());
    }

    /** Opens a saved run whose providers are in a catalog. */
    public static SavedRun open(Path folder, Catalog catalog) {
        return new SavedRun(folder, catalog);
    }

    /** Returns the folder. */
    public Path folder() {
        return folder;
    }

    /** Returns the notes that it was saved with. */
    public Data notes() {
        return part("notes");
    }

    /** Rebuilds the problem, or that of the first stage. */
    public Problem problem() {
        if (!definition.has("problem")) {
            throw new InvalidInputException(
                    "The problem of the run in " + folder + " has no recipe. Only the program that"
                            + " saved it can resume it, by giving the problem to SavedRun.resume.");
        }
        return Recipes.rebuild(part("problem"), catalog);
    }

    /**
     * Prepares to continue. No finished trial is repeated, and the result is that of an unbroken run. Threads, listeners,
     * the cluster and the limits may be set anew; the rest is refused. Limits are totals for the whole run, and giving any
     * of them replaces them all.
     */
    public Run resume() {
        return resume(problem());
    }

    /** As {@link #resume()}, for a problem that has no recipe, such as a lambda. It must be the one that was saved. */
    public Run resume(Problem problem) {
        return new Run(setup(problem));
    }

    /** Returns the result as far as the journal goes, telling a listener all of it, with no evaluation and no change. */
    public Result replay(Listener listener) {
        Setup setup = setup(problem());
        setup.replayOnly = true;
        return new Run(setup).listener(listener).run();
    }

    private Setup setup(Problem problem) {
        Setup setup;
        try {
            setup = Setup.of(problem, part("choices"));
            if (RunFolder.fingerprint(problem.box()) != definition.integer("box")) {
                throw new InvalidInputException("The run in " + folder + " was saved for a problem with other bounds");
            }
        } catch (IllegalArgumentException e) {
            throw e instanceof InvalidInputException ? e : damaged(e);
        }
        setup.catalog = catalog;
        setup.saved = this;
        return setup;
    }

    void requireSameChoices(Setup setup) {
        Data saved = Setup.of(setup.problem, part("choices")).choices();
        Data given = setup.choices();
        for (String name : given.names()) {
            if (!saved.has(name) || !Objects.deepEquals(saved.value(name), given.value(name))) {
                throw new InvalidInputException(
                        "A resumed run keeps its " + name + ". To change that, start a new run.");
            }
        }
    }

    Limits limits() {
        return Limits.of(part("limits"));
    }

    long fingerprint() {
        return RunFolder.fingerprint(definition);
    }

    private Data part(String name) {
        try {
            return definition.data(name);
        } catch (IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    private InvalidInputException damaged(Exception cause) {
        return new InvalidInputException("The definition in " + folder + " is damaged: " + cause.getMessage(), cause);
    }
}
