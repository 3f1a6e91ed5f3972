package dev.thalweg.engine;

import dev.thalweg.api.Box;
import dev.thalweg.api.Capability;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Landscape;
import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Method;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Option;
import dev.thalweg.api.Problem;
import dev.thalweg.api.Settings;
import dev.thalweg.api.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One search's problem, method and minimizer, checked against each other: all that a worker needs to do trials. */
final class Assignment implements AutoCloseable {
    private static final String LOCAL_PREFIX = "local.";

    private final Setup setup;
    private final Problem problem;
    private final int stage;
    private final int searchNumber;
    private final long seed;
    private final Space space;
    private final List<Objective> objectives = Collections.synchronizedList(new ArrayList<>());
    private final AtomicBoolean firstObjectiveTaken = new AtomicBoolean();
    private final Landscape landscape;
    private final Method method;
    private final Settings settings;
    private final @Nullable LocalMinimizer minimizer;
    private final Settings minimizerSettings;

    /** Searches are numbered through the run. A stage has several only after a release planned other trials. */
    Assignment(Setup setup, Problem problem, int stage, int searchNumber) {
        this.setup = setup;
        this.problem = problem;
        this.stage = stage;
        this.searchNumber = searchNumber;
        seed = searchNumber == 0
                ? setup.settledSeed()
                : Streams.LATER_SEED.of(setup.settledSeed(), searchNumber).nextLong();
        Box userBox = stage == 0 && setup.part != null ? checkedPart(setup.part) : problem.box();
        space = new Space(problem, userBox);
        Method chosen = setup.catalog().get(Method.class, setup.settledMethod());
        double[] start = searchNumber == 0 && setup.start != null
                ? checkedStart(setup.start, userBox)
                : problem.stage().flatMap(Stage::start).orElse(null);
        objectives.add(problem.newObjective());
        try {
            landscape = new StageLandscape(problem, space, objectives.get(0), seed, start);
            minimizer = chooseMinimizer(chosen).orElse(null);
            Map<String, String> own = new HashMap<>();
            Map<String, String> local = new HashMap<>();
            splitOptions(chosen, own, local);
            settings = Settings.of(chosen, own);
            minimizerSettings = minimizer == null ? Settings.DEFAULTS : Settings.of(minimizer, local);
            method = isSinglePoint() ? new SinglePoint() : chosen;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private Box checkedPart(Box part) {
        if (!problem.box().contains(part.lower()) || !problem.box().contains(part.upper())) {
            throw new InvalidInputException(
                    "The box to search, " + part + ", is not within the problem's, " + problem.box());
        }
        return part;
    }

    private double[] checkedStart(double[] start, Box box) {
        if (start.length != box.dimension()) {
            throw new InvalidInputException("The start has " + start.length + " coordinates, but the problem has "
                    + box.dimension() + " variables");
        }
        for (int i = 0; i < start.length; i++) {
            if (box.clamp(i, start[i]) != start[i]) {
                throw new InvalidInputException("The start has " + problem.variableName(i) + " = " + start[i]
                        + ", outside its bounds [" + box.lower(i) + ", " + box.upper(i) + "]");
            }
        }
        return start;
    }

    private Optional<LocalMinimizer> chooseMinimizer(Method chosen) {
        Catalog catalog = setup.catalog();
        List<String> wanted = isSinglePoint() ? List.of("gencan") : chosen.minimizers(landscape);
        if (wanted.isEmpty()) {
            if (setup.local != null || setup.limits.isLocalSearchesAlone()) {
                throw new InvalidInputException("The method " + chosen.id() + " makes no local searches, so "
                        + (setup.local != null
                                ? "it takes no local minimizer."
                                : "a limit on them would never end it."
                                        + " Limit the evaluations or the time instead."));
            }
            return Optional.empty();
        }
        String id = setup.local;
        if (id != null) {
            LocalMinimizer named = problem.minimizer()
                    .filter(own -> own.id().equals(id))
                    .orElseGet(() -> catalog.get(LocalMinimizer.class, id));
            if (!suits(named, landscape::has)) {
                throw new InvalidInputException("The local minimizer " + id + " needs "
                        + named.needs().toString().toLowerCase(Locale.ROOT) + ", which this problem does not offer");
            }
            return Optional.of(named);
        }
        return problem.minimizer().or(() -> Optional.of(installedMinimizer(wanted, landscape::has)));
    }

    private LocalMinimizer installedMinimizer(List<String> wanted, Predicate<Capability> offered) {
        Catalog catalog = setup.catalog();
        return Stream.concat(
                        wanted.stream().flatMap(id -> catalog.find(LocalMinimizer.class, id).stream()),
                        catalog.all(LocalMinimizer.class).stream())
                .filter(candidate -> suits(candidate, offered))
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "No local minimizer that suits the problem is installed. Depend on dev.thalweg:thalweg-standard."));
    }

    private static boolean suits(LocalMinimizer candidate, Predicate<Capability> offered) {
        return candidate.needs().stream().allMatch(offered);
    }

    /** A later stage may have another minimizer than the first, and then does without the options that it lacks. */
    private void splitOptions(Method chosen, Map<String, String> own, Map<String, String> local) {
        List<String> ownNames = chosen.options().stream().map(Option::name).toList();
        List<String> localNames = minimizer().stream()
                .flatMap(m -> m.options().stream())
                .map(Option::name)
                .toList();
        for (String name : setup.options.names()) {
            String bare = name.startsWith(LOCAL_PREFIX) ? name.substring(LOCAL_PREFIX.length()) : name;
            if (ownNames.contains(name)) {
                own.put(name, setup.options.text(name));
            } else if (localNames.contains(bare)) {
                local.put(bare, setup.options.text(name));
            } else if (stage == 0) {
                List<String> known = Stream.concat(
                                ownNames.stream(), localNames.stream().map(LOCAL_PREFIX::concat))
                        .toList();
                throw new InvalidInputException(
                        chosen.id() + minimizer().map(m -> " with " + m.id()).orElse("")
                                + " has no option '" + name + "'."
                                + InvalidInputException.nearest(name, known)
                                        .map(near -> " The nearest is '" + near + "'.")
                                        .orElse("")
                                + (known.isEmpty()
                                        ? " It has no options."
                                        : " Its options are: " + String.join(", ", known) + "."));
            }
        }
    }

    LocalResult minimize(Evaluator evaluator, Descent descent) {
        return minimizer()
                .orElseThrow(() -> new IllegalStateException(
                        "The method " + method.id() + " named no local minimizers, and then asked for a local search"))
                .minimize(evaluator, descent, minimizerSettings);
    }

    /** A problem's own minimizer knows only that problem's objective, so an installed one takes its place. */
    LocalResult minimizeAuxiliary(Evaluator evaluator, Descent descent) {
        boolean general = minimizer != null
                && problem.minimizer()
                        .filter(own -> own.id().equals(minimizer.id()))
                        .isEmpty();
        if (general && suits(Objects.requireNonNull(minimizer), evaluator::has)) {
            return minimize(evaluator, descent);
        }
        return installedMinimizer(method.minimizers(landscape), evaluator::has)
                .minimize(evaluator, descent, Settings.DEFAULTS);
    }

    /** Gives a worker an objective of its own. The first is the one whose capabilities were read. */
    Objective takeObjective() {
        if (!firstObjectiveTaken.getAndSet(true)) {
            return space.adapt(objectives.get(0));
        }
        Objective objective = problem.newObjective();
        objectives.add(objective);
        return space.adapt(objective);
    }

    boolean isSinglePoint() {
        return space.box().freeVariables().length == 0;
    }

    Setup setup() {
        return setup;
    }

    Problem problem() {
        return problem;
    }

    int stage() {
        return stage;
    }

    int searchNumber() {
        return searchNumber;
    }

    long seed() {
        return seed;
    }

    Space space() {
        return space;
    }

    Landscape landscape() {
        return landscape;
    }

    Method method() {
        return method;
    }

    Settings settings() {
        return settings;
    }

    Optional<LocalMinimizer> minimizer() {
        return Optional.ofNullable(minimizer);
    }

    @Override
    public void close() {
        List<Objective> made = problem.isParallel() ? List.copyOf(objectives) : List.of();
        objectives.clear();
        Objectives.closeAll(made);
    }
}
