package dev.thalweg.engine;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Method;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import dev.thalweg.api.Provider;
import dev.thalweg.engine.plugins.Discovery;
import dev.thalweg.engine.plugins.Found;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The providers at hand. Immutable. What cannot be loaded is left out with a {@linkplain #warnings warning}; so is the
 * second of two providers of one kind and id.
 */
public final class Catalog {
    private final List<Found> providers;
    private final List<String> warnings;
    private final List<Path> pluginJars;

    private Catalog(List<Found> providers, List<String> warnings, List<Path> pluginJars) {
        this.providers = List.copyOf(providers);
        this.warnings = List.copyOf(warnings);
        this.pluginJars = List.copyOf(pluginJars);
    }

    private static final class Installed {
        static final Catalog CATALOG = of(Objects.requireNonNull(Catalog.class.getClassLoader()));
    }

    /** Returns the providers on the class path and the module path. */
    public static Catalog installed() {
        return Installed.CATALOG;
    }

    /** Returns the providers that a class loader sees, for containers that load the library and plugins apart. */
    public static Catalog of(ClassLoader loader) {
        Discovery discovery = new Discovery();
        discovery.scan(loader);
        return empty().plus(discovery, List.of());
    }

    static Catalog empty() {
        return new Catalog(List.of(), List.of(), List.of());
    }

    /**
     * Adds the providers of a jar, or of each jar in a folder, modular or plain. The jars of one folder may use each
     * other as libraries.
     */
    public Catalog withPlugins(Path jarOrFolder) {
        List<Path> jars = new ArrayList<>(jarsAt(jarOrFolder));
        jars.removeAll(pluginJars);
        Discovery discovery = new Discovery();
        discovery.scan(jars);
        return plus(discovery, jars);
    }

    private static List<Path> jarsAt(Path place) {
        if (!Files.exists(place)) {
            throw new InvalidInputException("There is no plugin folder or jar at " + place);
        }
        try (Stream<Path> files =
                Files.isDirectory(place) ? Files.list(place.toRealPath()) : Stream.of(place.toRealPath())) {
            return files.filter(file -> !Files.isDirectory(place)
                            || file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InvalidInputException("Cannot read the plugins at " + place + ": " + e, e);
        }
    }

    private Catalog plus(Discovery discovery, List<Path> jars) {
        List<Found> all = new ArrayList<>(providers);
        List<String> notes = new ArrayList<>(warnings);
        notes.addAll(discovery.warnings());
        for (Found next : discovery.found()) {
            all.stream()
                    .filter(first -> clash(first.provider(), next.provider()))
                    .findFirst()
                    .ifPresentOrElse(
                            first -> notes.add("The id '" + next.provider().id() + "' is in both " + first.source()
                                    + " and " + next.source() + ". The first is used; remove one of them."),
                            () -> all.add(next));
        }
        return new Catalog(
                all, notes, Stream.concat(pluginJars.stream(), jars.stream()).toList());
    }

    private static boolean clash(Provider a, Provider b) {
        return a.id().equals(b.id())
                && Discovery.KINDS.stream().anyMatch(kind -> kind.isInstance(a) && kind.isInstance(b));
    }

    /** Adds a provider, in place of any of its kind and id. */
    public Catalog with(Provider provider) {
        List<Found> all = new ArrayList<>(providers);
        all.removeIf(found -> clash(found.provider(), provider));
        all.add(new Found(provider, Discovery.sourceOf(provider.getClass())));
        return new Catalog(all, warnings, pluginJars);
    }

    /** Returns the providers of one kind, such as {@code Method.class}, in the order of their ids. */
    public <T extends Provider> List<T> all(Class<T> kind) {
        return providers.stream()
                .map(Found::provider)
                .filter(kind::isInstance)
                .map(kind::cast)
                .sorted(Comparator.comparing(Provider::id))
                .toList();
    }

    /** Returns the provider of one kind and id, if there is one. */
    public <T extends Provider> Optional<T> find(Class<T> kind, String id) {
        return providers.stream()
                .map(Found::provider)
                .filter(p -> kind.isInstance(p) && p.id().equals(id))
                .map(kind::cast)
                .findFirst();
    }

    /** Returns the provider of one kind and id, or refuses with the nearest known id. */
    public <T extends Provider> T get(Class<T> kind, String id) {
        return find(kind, id)
                .orElseThrow(() -> InvalidInputException.unknown(
                        kind.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", " ").toLowerCase(Locale.ROOT),
                        id,
                        all(kind).stream().map(Provider::id).toList()));
    }

    /** Returns the name of the jar, or the path of the folder, that a provider came from. */
    public String source(Provider provider) {
        return Discovery.sourceOf(provider.getClass());
    }

    /** Returns the problem of this id or name, if there is one. It refuses a name that two problem sets offer. */
    public Optional<Problem> findProblem(String name) {
        List<ProblemSet> offering = all(ProblemSet.class).stream()
                .filter(set -> set.find(name).isPresent())
                .toList();
        if (offering.size() > 1) {
            throw new InvalidInputException("The problem '" + name + "' is in both " + source(offering.get(0)) + " and "
                    + source(offering.get(1)) + ". Remove one of them.");
        }
        return offering.stream().findFirst().flatMap(set -> set.find(name));
    }

    /** Returns the problem of this id or name, or refuses with the nearest known one. */
    public Problem problem(String name) {
        return findProblem(name)
                .orElseThrow(() -> InvalidInputException.unknown(
                        "problem",
                        name,
                        all(ProblemSet.class).stream()
                                .flatMap(set -> set.problems().stream())
                                .flatMap(problem -> Stream.of(problem.id(), problem.name()))
                                .distinct()
                                .toList()));
    }

    /** Returns the suites of all the problem sets, by name. Suites of one name are joined. */
    public Map<String, List<Problem>> suites() {
        Map<String, List<Problem>> suites = new TreeMap<>();
        all(ProblemSet.class)
                .forEach(set -> set.suites()
                        .forEach((name, problems) -> suites.merge(
                                name,
                                problems,
                                (a, b) -> Stream.concat(a.stream(), b.stream()).toList())));
        return Collections.unmodifiableMap(suites);
    }

    /** Returns a line for each jar or provider that was left out, naming it and the cause. */
    public List<String> warnings() {
        return warnings;
    }

    String defaultMethod() {
        if (all(Method.class).isEmpty()) {
            throw new InvalidInputException("No method is installed. Depend on dev.thalweg:thalweg-standard.");
        }
        return Stream.of("auto", "multistart")
                .filter(id -> find(Method.class, id).isPresent())
                .findFirst()
                .orElseGet(() -> all(Method.class).get(0).id());
    }

    List<Path> pluginJars() {
        return pluginJars;
    }
}
