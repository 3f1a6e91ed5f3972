package dev.thalweg.runner.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;

/** What a command printed, and its exit status. */
record Output(int status, String out, String err) {
    /** Parses all of standard output, leaving out the times, in which two runs differ. */
    JsonNode json() {
        try {
            JsonNode json = new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(out);
            assertThat(json.isObject()).as("%s", this).isTrue();
            dropTimes(json);
            return json;
        } catch (JsonProcessingException e) {
            throw new AssertionError("Not JSON: " + this, e);
        }
    }

    /** As {@link #json}, for a command that must have succeeded. */
    JsonNode result() {
        assertThat(status).as("%s", this).isZero();
        return json();
    }

    private static void dropTimes(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties()
                    .removeIf(field -> field.getKey().toLowerCase(Locale.ROOT).contains("seconds"));
        }
        node.forEach(Output::dropTimes);
    }
}
