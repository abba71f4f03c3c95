package dev.rolandic.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.InputException;
import dev.rolandic.Seeds;
import dev.rolandic.TestFile;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Truncates and corrupts a small valid file at seeded places. The tests of this module run in a 256 MB heap. */
public final class Damage {
    private static final int TRIES = Integer.getInteger("rolandic.damage-tries", 600);
    private static final byte[] EXTREMES = {0, -1, 0x7F, (byte) 0x80, '9', '-', ' '};

    private Damage() {}

    /** For a recording, which is opened and read through. */
    public static void endsInAValueOrAMessage(TestFile valid) {
        endsInAValueOrAMessage(valid, Damage::readThrough);
    }

    /** Each damaged copy must be read, or be refused by name, within a second of processor time. */
    public static void endsInAValueOrAMessage(TestFile valid, Consumer<InputFile> read) {
        read.accept(valid);
        List<String> paths = valid.files().keySet().stream().sorted().toList();
        int refused = 0;
        for (int seed = 0; seed < TRIES; seed++) {
            Random random = Seeds.stream(seed, "damage");
            Map<String, byte[]> files = new HashMap<>(valid.files());
            files.compute(paths.get(random.nextInt(paths.size())), (path, bytes) -> damage(bytes, random));
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            try {
                read.accept(new TestFile(valid.path(), files));
            } catch (InputException e) {
                assertThat(e.getMessage()).as("seed " + seed).contains(valid.stem());
                refused++;
            } catch (RuntimeException | VirtualMachineError e) {
                throw new AssertionError("seed " + seed, e);
            }
            assertThat(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start)
                    .as("nanoseconds for seed " + seed)
                    .isLessThan(1_000_000_000);
        }
        assertThat(refused).isPositive();
    }

    private static byte[] damage(byte[] original, Random random) {
        if (original.length == 0 || random.nextInt(5) == 0) {
            return Arrays.copyOf(original, random.nextInt(original.length + 1));
        }
        byte[] bytes = original.clone();
        for (int places = 1 + random.nextInt(3); places > 0; places--) {
            // Headers come first, so early bytes are hit more often.
            int at = (int) (bytes.length * Math.pow(random.nextDouble(), 1 + random.nextInt(2)));
            byte value = random.nextBoolean() ? EXTREMES[random.nextInt(EXTREMES.length)] : (byte) random.nextInt();
            Arrays.fill(bytes, at, Math.min(bytes.length, at + (1 << random.nextInt(4))), value);
        }
        return bytes;
    }

    private static void readThrough(InputFile file) {
        try (Recording recording = Formats.open(file)) {
            Header header = recording.header();
            for (int c = 0;
                    c < header.channels().size();
                    c += 1 + header.channels().size() / 8) {
                long samples = header.samples(header.channels().get(c));
                int count = (int) Math.min(samples, 100_000);
                if (count > 0) {
                    assertThat(recording.read(new int[] {c}, 0, count)[0]).hasSize(count);
                    assertThat(recording.read(new int[] {c}, samples - 1, 1)[0]).hasSize(1);
                }
            }
        }
    }
}
