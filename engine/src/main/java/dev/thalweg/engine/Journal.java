package dev.thalweg.engine;

import dev.thalweg.api.Data;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.engine.store.DataCodec;
import dev.thalweg.engine.store.FolderLock;
import dev.thalweg.engine.store.RecordWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The record of a saved run: a header, then each round followed by its trials in the order they finished, and an entry
 * for each time that the run ended. Of a run that is not saved, it holds nothing and ignores what it is given.
 */
final class Journal implements AutoCloseable {
    static final String FILE = "journal";

    /** A journal no longer than this holds no trial. */
    static final int HEADER_ONLY_BYTES = 64;

    static final long VERSION = 1;

    private final Setup setup;
    private final @Nullable Path folder;
    private final JournalReader past = new JournalReader();
    private @Nullable FolderLock lock;
    private @Nullable RecordWriter writer;
    private int recordedStage;

    private Journal(Setup setup) {
        this.setup = setup;
        folder = setup.saved == null ? setup.folder : setup.saved.folder();
    }

    /** Of a resumed run, locks the folder and checks the whole journal before anything is changed. */
    static Journal open(Setup setup) {
        Journal journal = new Journal(setup);
        SavedRun saved = setup.saved;
        if (saved != null) {
            try {
                saved.requireSameChoices(setup);
                journal.lock = FolderLock.acquire(saved.folder());
                journal.past.open(saved);
                journal.recordedStage = journal.past.stage();
            } catch (IOException | RuntimeException e) {
                journal.close();
                throw e instanceof InvalidInputException known
                        ? known
                        : new InvalidInputException(
                                "Cannot read " + saved.folder().resolve(FILE) + ": " + e, e);
            }
        }
        return journal;
    }

    /** Of a new saved run, makes the folder and writes the definition. */
    void create() {
        if (folder == null || setup.saved != null) {
            return;
        }
        try {
            Data definition = RunFolder.define(setup);
            lock = RunFolder.claim(folder);
            write(Data.EMPTY.with("journal", VERSION).with("definition", RunFolder.fingerprint(definition)));
            RunFolder.write(folder, definition);
        } catch (IOException e) {
            throw new InvalidInputException("Cannot save the run in " + folder + ": " + e, e);
        }
    }

    JournalReader past() {
        return past;
    }

    /** Tells whether this is a resumed run that has added nothing. */
    synchronized boolean isUnchanged() {
        return setup.saved != null && writer == null;
    }

    void beginRound(Assignment assignment, List<Order> orders, Watch watch) {
        if (folder == null) {
            return;
        }
        Optional<Data> recipe = assignment.stage() == recordedStage
                ? Optional.empty()
                : Recipes.describe(assignment.problem(), setup.catalog());
        recordedStage = assignment.stage();
        append(RecordedRound.heading(assignment, orders, setup.limits, recipe), watch);
    }

    void append(TrialRecord record, Watch watch) {
        if (folder != null) {
            append(record.toData(), watch);
        }
    }

    void end(Verdict verdict, Watch watch) {
        if (folder != null && !setup.replayOnly && !(isUnchanged() && verdict.equals(past.verdict()))) {
            append(
                    Data.EMPTY
                            .with("end", verdict.status().name())
                            .with("reason", verdict.reason())
                            .with("limits", setup.limits.toData()),
                    watch);
        }
    }

    /** A full disk stops the run through the watch, so that the round's results still reach the caller. */
    private void append(Data entry, Watch watch) {
        try {
            write(entry.with("nanos", watch.nanos()));
        } catch (IOException e) {
            watch.fail(new UncheckedIOException(
                    "the journal in " + folder + " could not be written (" + e.getMessage()
                            + "); resume the run once that is mended",
                    e));
        }
    }

    private void write(Data entry) throws IOException {
        writer().append(DataCodec.encode(entry));
    }

    private synchronized RecordWriter writer() throws IOException {
        if (writer == null) {
            writer = new RecordWriter(Objects.requireNonNull(folder).resolve(FILE), past.soundLength());
        }
        return writer;
    }

    @Override
    @SuppressWarnings("try") // The resources are named only to be closed, the lock last.
    public void close() {
        try (FolderLock held = lock;
                past;
                RecordWriter out = writer) {
            lock = null;
        } catch (IOException e) {
            // Every record was written or reported by now, and a failed flush must not cost the caller the result.
        }
    }
}
