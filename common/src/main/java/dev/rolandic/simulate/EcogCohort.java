package dev.rolandic.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Seeds;
import dev.rolandic.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Patients who read words aloud under about 200 contacts each, as BIDS-iEEG with a WAV file per run. */
public final class EcogCohort {
    public static final double RESPONSIVE_SHARE = 0.37;

    private static final int TRIALS_PER_RUN = 36;
    private static final double TRIAL_SECONDS = 4.5;
    private static final double LATENCY_SECONDS = 0.916;
    private static final double LATENCY_DEVIATION_SECONDS = 0.208;
    private static final double SILENT_SHARE = 0.04;
    private static final int AUDIO_HZ = 8000;

    private EcogCohort() {}

    /** Hands each file to the sink with its path inside the cohort's folder. */
    public static void write(
            int subjects, long seed, int trials, double responsiveShare, BiConsumer<String, byte[]> sink) {
        BiConsumer<String, String> text = (path, content) -> sink.accept("recordings/" + path, content.getBytes(UTF_8));
        ObjectNode truth =
                new ObjectMapper().createObjectNode().put("seed", seed).putPOJO("profiles", SpeechCortex.PROFILES);
        text.accept("dataset_description.json", "{\"Name\": \"Simulated speech ECoG\", \"BIDSVersion\": \"1.10.0\"}\n");
        text.accept(
                "task-reading_ieeg.json",
                "{\"TaskName\": \"reading\", \"iEEGReference\": \"each lead's amplifier\", \"SamplingFrequency\": "
                        + SpeechCortex.RATE_HZ + ", \"PowerLineFrequency\": 60, \"SoftwareFilters\": \"n/a\"}\n");
        for (int i = 1; i <= subjects; i++) {
            String id = MuCohort.id(i);
            String stem = "sub-" + id + "/ieeg/sub-" + id;
            Random random = Seeds.stream(seed, id);
            SpeechCortex cortex = new SpeechCortex(i % 3 == 0 ? 1 : -1, responsiveShare, random);
            ObjectNode own = truth.withObject("/subjects").putObject(id);
            cortex.contacts.forEach(contact -> own.withObject("/contacts")
                    .put(
                            contact.name(),
                            contact.profile()
                                    .map(SpeechCortex.Profile::name)
                                    .orElse(contact.fault().isEmpty() ? "none" : contact.fault())));
            text.accept(
                    stem + "_space-MNI152NLin2009aSym_coordsystem.json",
                    "{\"iEEGCoordinateSystem\": \"MNI152NLin2009aSym\", \"iEEGCoordinateUnits\": \"mm\"}\n");
            text.accept(
                    stem + "_space-MNI152NLin2009aSym_electrodes.tsv",
                    table(
                            "name\tx\ty\tz\tsize\tanatomy",
                            cortex.contacts.stream()
                                    .map(contact -> contact.name()
                                            + Arrays.stream(contact.mniMm().toArray())
                                                    .mapToObj(mm -> "\t" + Text.fixed(mm, 1))
                                                    .collect(Collectors.joining())
                                            + "\t4\t" + contact.anatomy())));
            for (int run = 1; (run - 1) * TRIALS_PER_RUN < trials; run++) {
                List<double[]> times = trials(Math.min(TRIALS_PER_RUN, trials - (run - 1) * TRIALS_PER_RUN), random);
                int seconds = (int) (times.size() * TRIAL_SECONDS) + 5;
                String name = "_task-reading_run-" + run;
                times.forEach(trial ->
                        own.withArray("voice_latency_s").add(Double.isNaN(trial[1]) ? null : Double.valueOf(trial[1])));
                text.accept(
                        stem + name + "_channels.tsv",
                        table(
                                "name\ttype\tunits\tlow_cutoff\thigh_cutoff\tgroup",
                                cortex.contacts.stream()
                                        .map(contact -> contact.name() + (contact.isDeep() ? "\tSEEG" : "\tECOG")
                                                + "\tuV\tn/a\tn/a\t" + contact.lead())));
                text.accept(
                        stem + name + "_events.tsv",
                        table(
                                "onset\tduration\ttrial_type",
                                times.stream().map(trial -> Text.fixed(trial[0], 3) + "\t1\tword")));
                sink.accept(
                        "recordings/" + stem + name + "_ieeg.edf",
                        EdfWriter.write(
                                cortex.contacts.stream()
                                        .map(SpeechCortex.Contact::name)
                                        .toList(),
                                cortex.record(times, seconds * SpeechCortex.RATE_HZ, random),
                                SpeechCortex.RATE_HZ,
                                List.of()));
                sink.accept("recordings/sourcedata/sub-" + id + "_run-" + run + ".wav", audio(times, seconds, random));
            }
        }
        sink.accept("truth.json", truth.toPrettyString().getBytes(UTF_8));
    }

    private static String table(String header, Stream<String> rows) {
        return rows.collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static List<double[]> trials(int count, Random random) {
        return IntStream.range(0, count)
                .mapToObj(i -> new double[] {
                    3 + i * TRIAL_SECONDS + random.nextInt(300) / 1000.0,
                    random.nextDouble() < SILENT_SHARE
                            ? Double.NaN
                            : LATENCY_SECONDS
                                    + LATENCY_DEVIATION_SECONDS * Math.max(-2.5, Math.min(2.5, random.nextGaussian()))
                })
                .toList();
    }

    /** 16-bit WAV: a buzz of half a second per word, of varying loudness and pitch, in room noise. */
    private static byte[] audio(List<double[]> trials, int seconds, Random random) {
        double[] sound = random.doubles((long) seconds * AUDIO_HZ, -100, 100).toArray();
        for (double[] trial : trials) {
            double loudness = 4000 * Math.exp(0.25 * random.nextGaussian());
            double pitchHz = 110 + 40 * random.nextDouble();
            for (int t = 0; t < AUDIO_HZ / 2 && Double.isFinite(trial[1]); t++) {
                double time = (double) t / AUDIO_HZ;
                sound[(int) ((trial[0] + trial[1]) * AUDIO_HZ) + t] += loudness
                        * Math.min(1, Math.min(time / 0.03, (0.5 - time) / 0.2))
                        * (2 * (time * pitchHz % 1) - 1);
            }
        }
        ByteBuffer out = ByteBuffer.allocate(44 + 2 * sound.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put("RIFF".getBytes(UTF_8))
                .putInt(36 + 2 * sound.length)
                .put("WAVEfmt ".getBytes(UTF_8))
                .putInt(16)
                .putShort((short) 1)
                .putShort((short) 1);
        out.putInt(AUDIO_HZ)
                .putInt(2 * AUDIO_HZ)
                .putShort((short) 2)
                .putShort((short) 16)
                .put("data".getBytes(UTF_8))
                .putInt(2 * sound.length);
        Arrays.stream(sound).forEach(value -> out.putShort((short) value));
        return out.array();
    }
}
