package dev.thalweg.engine.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.thalweg.api.Data;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.DoubleStream;

/**
 * Writes {@link Data} as JSON that people can read, and reads it back exactly. JSON has no bytes and no infinity, so
 * such a value is an array that starts with its type: {@code ["bytes", base64]} or {@code ["real", "Infinity"]}.
 */
public final class DataJson {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private DataJson() {}

    /** Returns the JSON text of some data, in UTF-8. */
    public static byte[] encode(Data data) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = JSON.createGenerator(bytes).useDefaultPrettyPrinter()) {
            write(out, data);
            out.writeRaw('\n');
        }
        return bytes.toByteArray();
    }

    /** Reads what {@link #encode} wrote. */
    public static Data decode(byte[] bytes) throws IOException {
        try (JsonParser in = JSON.createParser(bytes)) {
            if (in.nextToken() != JsonToken.START_OBJECT) {
                throw new JsonParseException(in, "Expected an object");
            }
            return readObject(in);
        }
    }

    private static void write(JsonGenerator out, Object value) throws IOException {
        if (value instanceof Data data) {
            out.writeStartObject();
            for (String name : data.names()) {
                out.writeFieldName(name);
                write(out, data.value(name));
            }
            out.writeEndObject();
        } else if (value instanceof double[] vector) {
            out.writeArray(vector, 0, vector.length);
        } else if (value instanceof byte[] bytes) {
            out.writeStartArray();
            out.writeString("bytes");
            out.writeBinary(bytes);
            out.writeEndArray();
        } else if (value instanceof Double real && !Double.isFinite(real)) {
            out.writeArray(new String[] {"real", real.toString()}, 0, 2);
        } else {
            out.writeObject(value);
        }
    }

    private static Data readObject(JsonParser in) throws IOException {
        Data data = Data.EMPTY;
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            data = switch (in.nextToken()) {
                case START_OBJECT -> data.with(name, readObject(in));
                case START_ARRAY -> withArray(data, name, in);
                case VALUE_STRING -> data.with(name, in.getText());
                case VALUE_NUMBER_INT -> data.with(name, in.getLongValue());
                case VALUE_NUMBER_FLOAT -> data.with(name, in.getDoubleValue());
                case VALUE_TRUE, VALUE_FALSE -> data.with(name, in.getBooleanValue());
                default -> throw new JsonParseException(in, "Unexpected value of " + name);
            };
        }
        return data;
    }

    private static Data withArray(Data data, String name, JsonParser in) throws IOException {
        in.nextToken();
        String type = in.getText();
        if (type.equals("bytes") || type.equals("real")) {
            in.nextToken();
            Data extended = type.equals("bytes")
                    ? data.with(name, in.getBinaryValue())
                    : data.with(name, Double.parseDouble(in.getText()));
            in.nextToken();
            return extended;
        }
        DoubleStream.Builder vector = DoubleStream.builder();
        for (; in.currentToken() != JsonToken.END_ARRAY; in.nextToken()) {
            vector.add(Double.parseDouble(in.getText()));
        }
        return data.with(name, vector.build().toArray());
    }
}
