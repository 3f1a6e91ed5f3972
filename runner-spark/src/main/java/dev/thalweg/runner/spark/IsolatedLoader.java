package dev.thalweg.runner.spark;

import dev.thalweg.api.Runner;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sees its own jars, the JDK and the api, and nothing else: so Spark's libraries and a user's never meet. */
final class IsolatedLoader extends URLClassLoader {
    private static final String API = Runner.class.getPackageName() + ".";

    static {
        registerAsParallelCapable();
    }

    IsolatedLoader(List<Path> jars) {
        super(jars.stream().map(IsolatedLoader::url).toArray(URL[]::new), getPlatformClassLoader());
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.startsWith(API) ? Class.forName(name, false, Runner.class.getClassLoader()) : super.findClass(name);
    }

    /** The platform loader would hand out the classes of the application's modules, such as its own Jackson. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> found = super.loadClass(name, resolve);
            String module = found.getModule().getName();
            return module == null || module.startsWith("java.") || module.startsWith("jdk.") ? found : findClass(name);
        }
    }

    /** Does something with a context class loader, by which Spark and jobs find their classes. */
    static <T> T within(@Nullable ClassLoader loader, Supplier<T> action) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return action.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
