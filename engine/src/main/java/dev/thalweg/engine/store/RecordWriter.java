package dev.thalweg.engine.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Appends records, each after a header of its length, its CRC-32, and the CRC-32 of those two. Thread-safe. */
public final class RecordWriter implements AutoCloseable {
    static final int HEADER_BYTES = 3 * Integer.BYTES;

    /** A killed process loses nothing that was appended; a power cut loses at most about this much work. */
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final RandomAccessFile file;
    private long lastSync = System.nanoTime();
    private @Nullable IOException failure;

    /** Opens a file for appending, dropping whatever lies past {@code length}. */
    public RecordWriter(Path path, long length) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        file.setLength(length);
        file.seek(length);
    }

    /** Appends a record. Once one write has failed all do, so that a torn record stays the last. */
    public void append(byte[] payload) throws IOException {
        ByteBuffer record = ByteBuffer.allocate(HEADER_BYTES + payload.length);
        record.putInt(payload.length).putInt(RecordReader.checksum(payload, payload.length));
        record.putInt(RecordReader.checksum(record.array(), record.position())).put(payload);
        write(record.array());
    }

    private synchronized void write(byte[] record) throws IOException {
        if (failure != null) {
            throw failure;
        }
        try {
            file.write(record);
            if (System.nanoTime() - lastSync > SYNC_NANOS) {
                file.getFD().sync();
                lastSync = System.nanoTime();
            }
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (file) {
            file.getFD().sync();
        }
    }
}
