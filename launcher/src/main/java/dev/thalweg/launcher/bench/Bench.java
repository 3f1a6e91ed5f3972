package dev.thalweg.launcher.bench;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.engine.Cluster;
import dev.thalweg.launcher.cli.CommonOptions;
import dev.thalweg.launcher.cli.Invocation;
import dev.thalweg.launcher.cli.LimitOptions;
import dev.thalweg.launcher.cli.StatusLine;
import dev.thalweg.launcher.cli.WorkerOptions;
import dev.thalweg.launcher.output.Json;
import dev.thalweg.launcher.output.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries a comparison through: its checks, its runs, its progress line, its output and its exit status. */
public final class Bench {
    private static final int MOST_THREADS = 4096;

    private final CommonOptions common;
    private final WorkerOptions workers;
    private final Invocation invocation;

    /** Prepares to work with the options of a command. */
    public Bench(CommonOptions common, WorkerOptions workers) {
        this.common = common;
        this.workers = workers;
        invocation = common.invocation();
    }

    /** Tells whether a folder holds a saved comparison. */
    public static boolean isSavedIn(Path folder) {
        return Files.exists(folder.resolve(PlanFile.NAME));
    }

    /** Runs a new comparison, saving it if there is a folder, and returns the exit status. */
    public int start(Plan plan, @Nullable Path out) {
        try (Cluster cluster = workers.cluster(common.catalog())) {
            Referee referee = checked(plan, cluster);
            if (out == null) {
                return show(compare(referee, Map.of(), attempt -> {}));
            }
            try (BenchFolder folder = BenchFolder.create(out, plan, common.pluginPath())) {
                return proceed(referee, folder);
            } catch (IOException e) {
                throw unusable(out, e);
            }
        }
    }

    /** Makes the runs that a saved comparison lacks, under new limits if there are any, and returns the exit status. */
    public int resume(Path saved, LimitOptions limits) {
        try (BenchFolder folder = BenchFolder.open(saved, common);
                Cluster cluster = workers.cluster(common.catalog())) {
            if (limits.target().isPresent()
                    || !workers.methodOptions(common.catalog()).isEmpty()) {
                throw new InvalidInputException(
                        "A resumed comparison keeps its targets and options. To change them, start a new one.");
            }
            Plan plan = Budget.of(limits).map(folder.plan()::withBudget).orElse(folder.plan());
            return proceed(checked(plan, cluster), folder);
        } catch (IOException e) {
            throw unusable(saved, e);
        }
    }

    /** Writes the report and the result files of a saved comparison again, as far as its journal goes. */
    public static void report(Path saved, CommonOptions common) {
        try (BenchFolder folder = BenchFolder.open(saved, common)) {
            Plan plan = folder.plan();
            folder.writeResults(new Comparison(
                    plan, folder.journal().standing(plan.budget()).values()));
        } catch (IOException e) {
            throw unusable(saved, e);
        }
    }

    private static UncheckedIOException unusable(Path folder, IOException cause) {
        return new UncheckedIOException("The folder " + folder + " could not be used (" + cause + ")", cause);
    }

    private Referee checked(Plan plan, @Nullable Cluster cluster) {
        if (threads() < 1 || threads() > MOST_THREADS) {
            throw new InvalidInputException("--threads must be from 1 to " + MOST_THREADS + ", not " + threads());
        }
        Referee referee = new Referee(plan, common.catalog(), cluster, invocation.cancellation());
        referee.check();
        return referee;
    }

    private int threads() {
        return workers.threads().orElseGet(Runtime.getRuntime()::availableProcessors);
    }

    /** A run that threw is made again, since its cause may have passed, as when a cluster was lost. */
    private int proceed(Referee referee, BenchFolder folder) throws IOException {
        Budget budget = referee.plan().budget();
        Map<Slot, Attempt> earlier = folder.journal().standing(budget);
        earlier.values().removeIf(Attempt::threw);
        folder.journal().begin(budget);
        Comparison comparison = compare(referee, earlier, folder.journal()::append);
        try {
            folder.writeResults(comparison);
        } catch (UncheckedIOException e) {
            show(comparison);
            throw e;
        }
        return show(comparison);
    }

    private Comparison compare(Referee referee, Map<Slot, Attempt> earlier, Consumer<Attempt> save) {
        Plan plan = referee.plan();
        Map<Slot, Attempt> finished = new ConcurrentHashMap<>(earlier);
        List<Slot> missing = plan.schedule().stream()
                .filter(slot -> !earlier.containsKey(slot))
                .toList();
        long began = System.nanoTime();
        try (StatusLine line = new StatusLine(common)) {
            Pool.run(
                    referee,
                    missing,
                    threads(),
                    save.andThen(attempt -> finished.put(attempt.slot(), attempt)),
                    () -> line.show(() -> Numbers.count(finished.size()) + " of " + Plan.counted(plan.size(), "run")
                            + " | " + 100L * finished.size() / plan.size() + "% | "
                            + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began) + " s"));
        }
        return new Comparison(plan, List.copyOf(finished.values()));
    }

    private int show(Comparison comparison) {
        if (common.json()) {
            Json.write(invocation.out(), new ComparisonData(comparison)::writeFields);
        } else {
            ComparisonText.print(comparison, invocation.out());
        }
        invocation.out().flush();
        new Tables(comparison).warnings().forEach(invocation::warn);
        if (!comparison.isComplete()) {
            return Invocation.CANCELLED;
        }
        return comparison.rows().stream().allMatch(row -> row.attempt().threw()) ? Invocation.FAILED : Invocation.OK;
    }
}
