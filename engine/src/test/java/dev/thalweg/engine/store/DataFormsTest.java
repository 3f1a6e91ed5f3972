package dev.thalweg.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.api.Data;
import java.io.IOException;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DataFormsTest {
    @Property(seed = "1")
    void bothFormsReadBackExactly(@ForAll long integer, @ForAll long bits, @ForAll byte[] bytes, @ForAll boolean flag)
            throws IOException {
        double real = Double.longBitsToDouble(bits);
        double[] vector = {Double.NaN, Double.NEGATIVE_INFINITY, -0.0, real};
        Data inner = Data.EMPTY
                .with("real", real)
                .with("whole real", 2.0)
                .with("infinite", Double.POSITIVE_INFINITY)
                .with("none", new double[0]);
        Data data = Data.EMPTY
                .with("i", integer)
                .with("v", vector)
                .with("b", bytes)
                .with("f", flag)
                .with("π \"\n", "bytes")
                .with("d", inner);
        assertThat(DataCodec.decode(DataCodec.encode(data))).isEqualTo(data);
        assertThat(DataJson.decode(DataJson.encode(data))).isEqualTo(data);
    }

    @Test
    void theBytesAreAsDocumented() {
        assertThat(HexFormat.of()
                        .formatHex(DataCodec.encode(Data.EMPTY.with("n", 300).with("x", 1.0))))
                .isEqualTo("02" + "016e" + "69" + "ac02" + "0178" + "72" + "3ff0000000000000");
    }
}
