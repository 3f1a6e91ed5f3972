package dev.thalweg.launcher;

import dev.thalweg.api.Data;
import dev.thalweg.engine.SavedRun;
import dev.thalweg.launcher.cli.CommonOptions;
import java.nio.file.Path;

/**
 * What the command line keeps with a saved run.
 *
 * @param command the command that started it, such as {@code fit}
 * @param repeat a shell command that repeats it; empty for a run saved from Java
 * @param plugins the places that {@code --plugins} named
 */
record Notes(String command, String repeat, String plugins) {
    static Notes of(SavedRun saved) {
        Data data = saved.notes().has("launcher") ? saved.notes().data("launcher") : Data.EMPTY;
        return data.has("command")
                ? new Notes(data.text("command"), data.text("repeat"), data.text("plugins"))
                : new Notes("solve", "", "");
    }

    /** Opens a saved run with the plugins that it was started with. */
    static SavedRun open(Path folder, CommonOptions common) {
        common.recallPlugins(of(SavedRun.open(folder)).plugins());
        return SavedRun.open(folder, common.catalog());
    }

    Data toData() {
        return Data.EMPTY.with(
                "launcher",
                Data.EMPTY.with("command", command).with("repeat", repeat).with("plugins", plugins));
    }
}
