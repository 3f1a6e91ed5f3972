package dev.thalweg.engine;

import dev.thalweg.api.Data;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.engine.store.DataCodec;
import dev.thalweg.engine.store.FolderLock;
import dev.thalweg.engine.store.RecordReader;
import dev.thalweg.engine.store.RecordWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The record of a saved run: a header, then each round followed by its trials in the order they finished, and an entry
 * for each time that the run ended. Of a run that is not saved, it holds nothing and ignores what it is given.
 */
final class Journal implements AutoCloseable {
    static final String FILE = "journal";

    /** A journal no longer than this holds no trial. */
    static final int HEADER_ONLY_BYTES = 64;

    private static final long VERSION = 1;
    private static final Verdict UNFINISHED = new Verdict(Status.CANCELLED, "the run was stopped before its end");

    private final Setup setup;
    private final @Nullable Path folder;
    private @Nullable FolderLock lock;
    private @Nullable RecordReader reader;
    private @Nullable RecordWriter writer;
    private @Nullable Data header;
    private @Nullable Round next;
    private boolean replaying;
    private long soundLength;
    private long earlierNanos;
    private Limits earlierLimits = Limits.NONE;
    private Verdict earlierVerdict = UNFINISHED;
    private int recordedStage;

    /**
     * A recorded round, with the records that it has by their index.
     *
     * @param recipe the problem, in the first round of each stage after the first
     */
    record Round(
            int stage,
            int searchNumber,
            long first,
            int width,
            Limits limits,
            @Nullable Data recipe,
            Map<Long, TrialRecord> records) {
        boolean isWhole() {
            return records.values().stream().filter(TrialRecord::isFinished).count() == width;
        }

        boolean wasPlannedAs(List<Order> orders) {
            return orders.size() == width
                    && orders.get(0).index() == first
                    && records.values().stream()
                            .allMatch(record -> record.plan()
                                    .equals(orders.get((int) (record.index() - first))
                                            .plan()));
        }
    }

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
                journal.reopen(saved);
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

    private void reopen(SavedRun saved) throws IOException {
        lock = FolderLock.acquire(saved.folder());
        Path file = saved.folder().resolve(FILE);
        earlierLimits = saved.limits();
        try (RecordReader scan = new RecordReader(file)) {
            checkHeader(read(scan), saved, file);
            for (Data entry = read(scan); entry != null; entry = read(scan)) {
                earlierNanos = Math.max(earlierNanos, entry.integer("nanos"));
                earlierLimits = entry.has("limits") ? Limits.of(entry.data("limits")) : earlierLimits;
                earlierVerdict = entry.has("end")
                        ? new Verdict(Status.valueOf(entry.text("end")), entry.text("reason"))
                        : UNFINISHED;
            }
            soundLength = scan.position();
        }
        reader = new RecordReader(file);
        read(reader);
        header = readUntilRound(reader, new TreeMap<>());
        advance();
    }

    private static void checkHeader(@Nullable Data first, SavedRun saved, Path file) {
        if (first == null || !first.has("journal")) {
            throw new InvalidInputException(file + " is damaged: it has no header. It was left as it is.");
        }
        RunFolder.requireVersion(file, first.integer("journal"), VERSION);
        if (first.integer("definition") != saved.fingerprint()) {
            throw new InvalidInputException(
                    "The definition or the inputs in " + saved.folder() + " are not those that the"
                            + " journal was written for. Restore them, or start a new run in another folder.");
        }
    }

    private static @Nullable Data read(RecordReader from) throws IOException {
        byte[] bytes = from.next();
        return bytes == null ? null : DataCodec.decode(bytes);
    }

    private static @Nullable Data readUntilRound(RecordReader from, Map<Long, TrialRecord> records) throws IOException {
        Data entry = read(from);
        for (; entry != null && !entry.has("round"); entry = read(from)) {
            if (entry.has("trial")) {
                TrialRecord record = TrialRecord.of(entry);
                records.put(record.index(), record.orFurther(records.get(record.index())));
            }
        }
        return entry;
    }

    private void advance() throws IOException {
        Data round = header;
        next = null;
        if (round != null && reader != null) {
            Map<Long, TrialRecord> records = new TreeMap<>();
            header = readUntilRound(reader, records);
            recordedStage = (int) round.integer("stage");
            next = new Round(
                    recordedStage,
                    (int) round.integer("search"),
                    round.integer("round"),
                    (int) round.integer("width"),
                    Limits.of(round.data("limits")),
                    round.has("problem") ? round.data("problem") : null,
                    records);
        }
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

    Optional<Round> peek() {
        return Optional.ofNullable(next);
    }

    Optional<Round> take() {
        Optional<Round> taken = peek();
        replaying = taken.isPresent();
        try {
            advance();
        } catch (IOException e) {
            throw new UncheckedIOException("the journal in " + folder + " could not be read: " + e.getMessage(), e);
        }
        return taken;
    }

    /** Tells whether the round in hand came from {@link #take}. */
    boolean isReplaying() {
        return replaying;
    }

    /** Tells whether this is a resumed run that has added nothing. */
    synchronized boolean isUnchanged() {
        return setup.saved != null && writer == null;
    }

    long earlierNanos() {
        return earlierNanos;
    }

    Limits earlierLimits() {
        return earlierLimits;
    }

    Verdict earlierVerdict() {
        return earlierVerdict;
    }

    void beginRound(Assignment assignment, List<Order> orders, Watch watch) {
        if (folder == null) {
            return;
        }
        Data entry = Data.EMPTY
                .with("round", orders.get(0).index())
                .with("width", orders.size())
                .with("stage", assignment.stage())
                .with("search", assignment.searchNumber())
                .with("limits", setup.limits.toData());
        Optional<Data> recipe = assignment.stage() == recordedStage
                ? Optional.empty()
                : Recipes.describe(assignment.problem(), setup.catalog());
        recordedStage = assignment.stage();
        append(recipe.isPresent() ? entry.with("problem", recipe.get()) : entry, watch);
    }

    void append(TrialRecord record, Watch watch) {
        if (folder != null) {
            append(record.toData(), watch);
        }
    }

    void end(Verdict verdict, Watch watch) {
        if (folder != null && !setup.replayOnly && !(isUnchanged() && verdict.equals(earlierVerdict))) {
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
            writer = new RecordWriter(Objects.requireNonNull(folder).resolve(FILE), soundLength);
        }
        return writer;
    }

    @Override
    @SuppressWarnings("try") // The resources are named only to be closed, the lock last.
    public void close() {
        try (FolderLock held = lock;
                RecordReader in = reader;
                RecordWriter out = writer) {
            lock = null;
        } catch (IOException e) {
            // Every record was written or reported by now, and a failed flush must not cost the caller the result.
        }
    }
}
