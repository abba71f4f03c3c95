package dev.rolandic.format.hdf5;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class ScaleOffsetTest {
    @Test
    void codesAreDistancesFromTheMinimumAndAllOnesIsTheFill() {
        byte[] preamble = Hdf5Writer.pack("4188", 3, 8, Double.doubleToLongBits(-1), 0);
        // 000 101 111 110
        byte[] stored = Hdf5Writer.join(preamble, new byte[] {0b0001_0111, (byte) 0b1110_0000});
        int[] oneDecimalAndZeroFill = {0, 1, 4, 1, 8, 0, 0, 1, 0, 0};
        double[] values = new double[4];
        ByteBuffer.wrap(ScaleOffset.of(oneDecimalAndZeroFill).decode(stored, 32))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        assertThat(values).containsExactly(-1, -0.5, 0, -0.4);
    }
}
