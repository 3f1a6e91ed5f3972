package dev.thalweg.engine.store;

import dev.thalweg.api.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads what {@link RecordWriter} wrote, telling a torn last record from other damage. */
public final class RecordReader implements AutoCloseable {
    private final Path file;
    private final long size;
    private final DataInputStream in;
    private long position;
    private boolean ended;

    /** Opens a file. Plain streams, unlike channels, survive the interrupt that cancels a run. */
    public RecordReader(Path file) throws IOException {
        this.file = file;
        size = Files.size(file);
        in = new DataInputStream(new BufferedInputStream(new FileInputStream(file.toFile()), 1 << 16));
    }

    /**
     * Returns the next whole record, or null at the end of the file or at a torn last record.
     *
     * @throws InvalidInputException if a record is damaged and more follows it
     */
    public byte @Nullable [] next() throws IOException {
        if (ended || size - position < RecordWriter.HEADER_BYTES) {
            return end();
        }
        byte[] header = in.readNBytes(RecordWriter.HEADER_BYTES);
        ByteBuffer fields = ByteBuffer.wrap(header);
        int length = fields.getInt();
        int payloadSum = fields.getInt();
        if (fields.getInt() != checksum(header, 2 * Integer.BYTES) || length < 0) {
            return endIfNothingFollows();
        }
        if (size - position - header.length < length) {
            return end();
        }
        byte[] payload = in.readNBytes(length);
        if (checksum(payload, length) != payloadSum) {
            return endIfNothingFollows();
        }
        position += header.length + length;
        return payload;
    }

    /** Returns the offset just after the last whole record that was read. */
    public long position() {
        return position;
    }

    /** After a power cut, a file system may pad a torn file with zeros. */
    private byte @Nullable [] endIfNothingFollows() throws IOException {
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next != 0) {
                throw new InvalidInputException(file + " is damaged at byte " + position + ", and was left as it is."
                        + " Restore it from a copy, or cut it to that length to keep the trials before the damage.");
            }
        }
        return end();
    }

    private byte @Nullable [] end() {
        ended = true;
        return null;
    }

    static int checksum(byte[] bytes, int length) {
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
