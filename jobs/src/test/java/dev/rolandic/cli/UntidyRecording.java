package dev.rolandic.cli;

import dev.rolandic.Signals;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A minute of planted EEG with a trial every three seconds, which a test spoils and saves as BrainVision or EDF. */
public final class UntidyRecording {
    static final int RATE_HZ = 128;
    public static final int TRIALS = 18;
    public static final List<String> SITES =
            List.of("Fp1", "Fp2", "F3", "F4", "Fz", "FC1", "FC2", "C3", "C4", "Cz", "P3", "P4", "Pz", "O1", "O2", "M2");

    public final List<String> labels = new ArrayList<>(SITES);
    public final List<float[]> signals = new ArrayList<>();
    public final List<Event> events = new ArrayList<>();
    public String intervalMicroseconds = "7812.5";
    String unit = "µV";
    double resolution = 0.05;

    public UntidyRecording(long seed) {
        Random random = new Random(seed);
        float[] shared = Signals.of(60 * RATE_HZ, t -> 10 * random.nextGaussian());
        SITES.forEach(site -> signals.add(Signals.of(shared.length, t -> shared[(int) t] + 4 * random.nextGaussian())));
        IntStream.range(0, TRIALS).forEach(i -> events.add(new Event(3 * (i + 1), 0, i % 2 == 0 ? "7" : "9")));
    }

    public float[] signal(String site) {
        return signals.get(SITES.indexOf(site));
    }

    public UntidyRecording with(String label, float[] signal) {
        labels.add(label);
        signals.add(signal);
        return this;
    }

    /** In the format that the name's extension says. BrainVision's markers are comments, unless their label has a type. */
    public void save(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        String name = file.getFileName().toString();
        if (name.endsWith(".edf")) {
            Files.write(file, EdfWriter.write(labels, signals.toArray(float[][]::new), RATE_HZ, events));
            return;
        }
        Files.writeString(
                file,
                "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nCodepage=UTF-8\nDataFile=$b.eeg\nMarkerFile=$b.vmrk\n"
                        + "DataFormat=BINARY\nNumberOfChannels=" + labels.size() + "\nSamplingInterval="
                        + intervalMicroseconds
                        + "\n[Binary Infos]\nBinaryFormat=INT_16\n[Channel Infos]\n"
                        + IntStream.range(0, labels.size())
                                .mapToObj(c ->
                                        "Ch" + (c + 1) + "=" + labels.get(c) + ",," + resolution + "," + unit + "\n")
                                .collect(Collectors.joining()));
        Files.writeString(
                file.resolveSibling(name.replace(".vhdr", ".vmrk")),
                "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
                        + IntStream.range(0, events.size())
                                .mapToObj(i -> {
                                    Event event = events.get(i);
                                    return "Mk" + (i + 1) + "="
                                            + (event.label().contains("/")
                                                    ? event.label().replace('/', ',')
                                                    : "Comment," + event.label())
                                            + "," + Math.round(event.onsetSeconds() * RATE_HZ + 1) + ","
                                            + Math.max(1, Math.round(event.durationSeconds() * RATE_HZ)) + ",0\n";
                                })
                                .collect(Collectors.joining()));
        ByteBuffer samples =
                ByteBuffer.allocate(2 * labels.size() * 60 * RATE_HZ).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, samples.capacity() / 2)
                .forEach(i ->
                        samples.putShort((short) Math.round(signals.get(i % labels.size())[i / labels.size()] / 0.05)));
        Files.write(file.resolveSibling(name.replace(".vhdr", ".eeg")), samples.array());
    }
}
