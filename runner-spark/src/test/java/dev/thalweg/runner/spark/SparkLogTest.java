package dev.thalweg.runner.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.junit.jupiter.api.Test;

class SparkLogTest {
    /** Runs in a loader of its own, where no other test has made a logger. */
    public static final class LevelAfterCollection implements Supplier<String> {
        @Override
        public String get() {
            SparkLog.open(Optional.empty());
            System.gc();
            return LogManager.getRootLogger().getLevel().name();
        }
    }

    @Test
    void theLogStaysOffThoughGarbageIsCollectedBeforeSparkStarts() throws Exception {
        List<Path> classPath = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList();
        try (IsolatedLoader loader = new IsolatedLoader(classPath)) {
            Supplier<?> level = (Supplier<?>) loader.loadClass(LevelAfterCollection.class.getName())
                    .getConstructor()
                    .newInstance();
            Object found = IsolatedLoader.within(loader, level);
            assertThat(found).isEqualTo("OFF");
        }
    }
}
