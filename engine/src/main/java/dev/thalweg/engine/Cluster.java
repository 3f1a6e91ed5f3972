package dev.thalweg.engine;

import dev.thalweg.api.Runner;
import dev.thalweg.api.Settings;
import java.io.File;
import java.lang.module.ResolvedModule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A connection to the workers of a {@link Runner}, which any number of runs may share. See {@link Run#on}. */
public final class Cluster implements AutoCloseable {
    private final Runner runner;
    private final Settings settings;
    private final List<Path> classPath;
    private Runner.@Nullable Connection connection;

    private Cluster(Runner runner, Settings settings, List<Path> classPath) {
        this.runner = runner;
        this.settings = settings;
        this.classPath = classPath;
    }

    /** Prepares to use an installed runner, such as {@code spark}. It connects when the first trial is ready. */
    public static Cluster of(String runner, Map<String, ?> options) {
        return of(Catalog.installed(), runner, options);
    }

    /** Prepares to use a runner of a catalog, whose plugins the workers get too. */
    public static Cluster of(Catalog catalog, String runner, Map<String, ?> options) {
        Runner provider = catalog.get(Runner.class, runner);
        return new Cluster(provider, Settings.of(provider, options), classPath(catalog));
    }

    private static List<Path> classPath(Catalog catalog) {
        Stream<Path> modules = Stream.ofNullable(Cluster.class.getModule().getLayer())
                .flatMap(layer -> layer.configuration().modules().stream())
                .map(ResolvedModule::reference)
                .flatMap(module -> module.location().stream())
                .filter(location -> "file".equals(location.getScheme()))
                .map(Path::of)
                .sorted();
        Stream<Path> classes = Arrays.stream(
                        System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of);
        return Stream.of(modules, classes, catalog.pluginJars().stream())
                .flatMap(Function.identity())
                .filter(Files::exists)
                .map(path -> path.toAbsolutePath().normalize())
                .distinct()
                .toList();
    }

    synchronized Runner.Connection connection() {
        if (connection == null) {
            connection = runner.connect(settings, classPath);
        }
        return connection;
    }

    @Override
    public synchronized void close() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }
}
