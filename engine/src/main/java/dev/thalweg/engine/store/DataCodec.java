package dev.thalweg.engine.store;

import dev.thalweg.api.Data;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes {@link Data} as bytes and reads it back exactly. Journals hold this form, so it must never change. */
public final class DataCodec {
    private ByteBuffer buffer = ByteBuffer.allocate(512);

    private DataCodec() {}

    /** Returns the bytes of some data. */
    public static byte[] encode(Data data) {
        DataCodec codec = new DataCodec();
        codec.write(data);
        return Arrays.copyOf(codec.buffer.array(), codec.buffer.position());
    }

    /** Reads what {@link #encode} wrote. */
    public static Data decode(byte[] bytes) {
        try {
            return read(ByteBuffer.wrap(bytes));
        } catch (BufferUnderflowException | NegativeArraySizeException e) {
            throw new IllegalArgumentException("The data ends too soon", e);
        }
    }

    private void write(Data data) {
        List<String> names = data.names();
        writeCount(names.size());
        for (String name : names) {
            writeBytes(name.getBytes(StandardCharsets.UTF_8));
            writeValue(data.value(name));
        }
    }

    private void writeValue(Object value) {
        if (value instanceof Long integer) {
            tag('i');
            writeCount(integer);
        } else if (value instanceof Double real) {
            tag('r');
            room(Double.BYTES).putDouble(real);
        } else if (value instanceof Boolean flag) {
            tag(flag ? 'T' : 'F');
        } else if (value instanceof String text) {
            tag('t');
            writeBytes(text.getBytes(StandardCharsets.UTF_8));
        } else if (value instanceof byte[] bytes) {
            tag('b');
            writeBytes(bytes);
        } else if (value instanceof double[] vector) {
            tag('v');
            writeCount(vector.length);
            room(vector.length * Double.BYTES).asDoubleBuffer().put(vector);
            buffer.position(buffer.position() + vector.length * Double.BYTES);
        } else {
            tag('d');
            write((Data) value);
        }
    }

    private void tag(char tag) {
        room(1).put((byte) tag);
    }

    private void writeBytes(byte[] bytes) {
        writeCount(bytes.length);
        room(bytes.length).put(bytes);
    }

    /** Unsigned LEB128: seven bits a byte, lowest first, with the high bit set on all bytes but the last. */
    private void writeCount(long count) {
        long rest = count;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            room(1).put((byte) (rest | 0x80));
        }
        room(1).put((byte) rest);
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }

    private static Data read(ByteBuffer in) {
        Data data = Data.EMPTY;
        for (long left = readCount(in); left > 0; left--) {
            String name = readText(in);
            byte tag = in.get();
            data = switch (tag) {
                case 'i' -> data.with(name, readCount(in));
                case 'r' -> data.with(name, in.getDouble());
                case 'T', 'F' -> data.with(name, tag == 'T');
                case 't' -> data.with(name, readText(in));
                case 'b' -> data.with(name, readBytes(in));
                case 'v' -> data.with(name, readVector(in));
                case 'd' -> data.with(name, read(in));
                default -> throw new IllegalArgumentException("Unknown type " + tag + " of '" + name + "'");
            };
        }
        return data;
    }

    private static String readText(ByteBuffer in) {
        return new String(readBytes(in), StandardCharsets.UTF_8);
    }

    private static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[(int) readCount(in)];
        in.get(bytes);
        return bytes;
    }

    private static double[] readVector(ByteBuffer in) {
        double[] vector = new double[(int) readCount(in)];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = in.getDouble();
        }
        return vector;
    }

    private static long readCount(ByteBuffer in) {
        long count = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            count |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return count;
            }
        }
    }
}
