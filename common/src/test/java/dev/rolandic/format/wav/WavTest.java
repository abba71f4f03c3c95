package dev.rolandic.format.wav;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.recording.Recording;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class WavTest {
    /** Two channels. An odd-sized chunk stands before the samples. */
    private static byte[] wav(int coding, int bytes, int promised, Consumer<ByteBuffer> samples) {
        ByteBuffer out = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
        out.put("RIFF\0\0\0\0WAVEfmt ".getBytes(UTF_8))
                .putInt(16)
                .putShort((short) coding)
                .putShort((short) 2)
                .putInt(8000)
                .putInt(16000 * bytes)
                .putShort((short) (2 * bytes))
                .putShort((short) (8 * bytes));
        samples.accept(out.put("LIST".getBytes(UTF_8))
                .putInt(1)
                .putShort((short) 0)
                .put("data".getBytes(UTF_8))
                .putInt(promised));
        return Arrays.copyOf(out.array(), out.position());
    }

    private static float[][] read(byte[] wav) {
        try (Recording recording = Formats.open(new TestFile("a.WAV", wav))) {
            return recording.read(new int[] {0, 1}, 0, (int) recording.header().samples());
        }
    }

    @Test
    void everySampleTypeReadsAsStored() {
        float[][] expected = {{-2}, {100}};
        assertThat(read(wav(1, 1, 2, out -> out.put((byte) 126).put((byte) 228))))
                .isDeepEqualTo(expected);
        assertThat(read(wav(
                        1,
                        2,
                        4,
                        out -> out.putShort((short) -2).putShort((short) 100).putInt(99))))
                .isDeepEqualTo(expected);
        assertThat(read(wav(1, 3, 0, out -> out.put(new byte[] {-2, -1, -1, 100, 0, 0}))))
                .isDeepEqualTo(expected);
        assertThat(read(wav(3, 4, 800, out -> out.putFloat(-2).putFloat(100).putFloat(7))))
                .isDeepEqualTo(expected);
    }

    @Test
    void compressedSoundIsRefused() {
        assertThatThrownBy(() -> read(wav(7, 1, 0, out -> {}))).hasMessageContainingAll("a.WAV", "uncompressed PCM");
    }

    @Test
    void damagedFilesEndInAValueOrAMessage() {
        Damage.endsInAValueOrAMessage(new TestFile("sample.wav", wav(1, 2, 40, out -> out.put(new byte[40]))));
    }
}
