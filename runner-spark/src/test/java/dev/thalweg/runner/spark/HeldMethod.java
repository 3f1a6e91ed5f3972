package dev.thalweg.runner.spark;

import dev.thalweg.api.Data;
import dev.thalweg.api.Method;
import dev.thalweg.api.Option;
import dev.thalweg.api.Trial;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * A third party's Multistart, whose later trials sign in and then wait for a file. A test thus acts at a known moment of
 * a run, however slow the machine.
 */
public final class HeldMethod implements Method {
    static final int FIRST_HELD = 8;

    private static final Option<String> FOLDER = Option.text("folder", "Where trials sign in, as INDEX-PID.");
    private static final Option<Boolean> BUSY = Option.flag("busy", "Whether to evaluate, and note it, while waiting.")
            .byDefault(false);

    @Override
    public String id() {
        return "held";
    }

    @Override
    public String description() {
        return "Multistart that waits for the file 'go'";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FOLDER, BUSY);
    }

    @Override
    public Data run(Trial trial) {
        Path folder = Path.of(trial.settings().get(FOLDER));
        if (trial.index() >= FIRST_HELD) {
            Path signature =
                    folder.resolve(trial.index() + "-" + ProcessHandle.current().pid());
            append(signature, "");
            while (Files.isDirectory(folder) && !Files.exists(folder.resolve("go"))) {
                if (trial.settings().get(BUSY)) {
                    append(
                            signature,
                            trial.evaluator().value(trial.evaluator().box().sample(trial.random())) + "\n");
                }
                LockSupport.parkNanos(10_000_000);
            }
        }
        if (!trial.settings().get(BUSY)) {
            trial.descend(trial.start(trial.index()));
        }
        return Data.EMPTY;
    }

    private static void append(Path file, String text) {
        try {
            Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
