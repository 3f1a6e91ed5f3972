package dev.thalweg.runner.spark;

import dev.thalweg.api.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.NullAppender;
import org.apache.logging.log4j.core.appender.OutputStreamAppender;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.layout.PatternLayout;

/** Keeps Spark's log off the console, unless the application has set up logging itself. */
final class SparkLog implements AutoCloseable {
    /** Log4j holds a context weakly until it has a logger, and would replace a collected one with its default. */
    private static final Set<LoggerContext> SILENCED = new HashSet<>();

    private final LoggerContext context;
    private final Appender appender;
    private final OutputStream stream;

    private SparkLog(LoggerContext context, Appender appender, OutputStream stream) {
        this.context = context;
        this.appender = appender;
        this.stream = stream;
    }

    /** Call it before Spark logs anything: finding no logging set up, Spark would choose standard error. */
    static synchronized Optional<SparkLog> open(Optional<String> file) {
        if (!(LogManager.getContext(false) instanceof LoggerContext context)) {
            return Optional.empty();
        }
        Configuration configuration = context.getConfiguration();
        LoggerConfig root = configuration.getRootLogger();
        if (configuration instanceof DefaultConfiguration && SILENCED.add(context)) {
            List.copyOf(root.getAppenders().keySet()).forEach(root::removeAppender);
            attach(root, NullAppender.createAppender("thalweg"));
            // A level other than log4j's default is what tells Spark to leave it alone.
            root.setLevel(Level.OFF);
        }
        Optional<SparkLog> log = file.map(name -> toFile(context, name));
        context.updateLoggers();
        return log;
    }

    private static SparkLog toFile(LoggerContext context, String file) {
        OutputStream stream;
        try {
            stream = Files.newOutputStream(Path.of(file), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new InvalidInputException("Cannot write Spark's log to " + file + ": " + e, e);
        }
        Appender appender = OutputStreamAppender.createAppender(
                PatternLayout.newBuilder().withPattern("%d %p %c{1}: %m%n%ex").build(),
                null,
                stream,
                file,
                false,
                true);
        LoggerConfig root = context.getConfiguration().getRootLogger();
        attach(root, appender);
        if (SILENCED.contains(context)) {
            root.setLevel(Level.INFO);
        }
        return new SparkLog(context, appender, stream);
    }

    private static void attach(LoggerConfig root, Appender appender) {
        appender.start();
        root.addAppender(appender, null, null);
    }

    @Override
    public void close() {
        context.getConfiguration().getRootLogger().removeAppender(appender.getName());
        appender.stop();
        try {
            stream.close();
        } catch (IOException e) {
            // Each line was flushed as it came, and a log is not worth a result.
        }
    }
}
