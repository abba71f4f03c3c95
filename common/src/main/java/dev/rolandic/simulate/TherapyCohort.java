package dev.rolandic.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Range;
import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.head.StandardSites;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * People who stutter and controls, who speak and listen before and after a therapy, as BIDS. Beta power falls around C3
 * during speech. Every figure in dB is the change of C3's power within {@link #BAND_HZ}, of which wavelets at the band's
 * edges see only a part. Age and voice latency have no
 * effect of their own, though age rises with severity and stuttered words start later.
 */
public final class TherapyCohort {
    public static final Range BAND_HZ = new Range(15, 25);
    public static final Range SPEECH_SECONDS = new Range(0, 1.5);

    /** The mean over a control's spoken trials, in either session. */
    public static final double CONTROL_DB = -2.5;

    /** The same before therapy for someone who stutters with a severity of {@link #MIDDLE_SSI}. */
    public static final double STUTTER_DB = -4.5;

    public static final int MIDDLE_SSI = 25;
    public static final double DB_PER_SSI_POINT = -0.15;

    /** After therapy less before it, in those who stutter. */
    public static final double THERAPY_DB = 1.5;

    /** A stuttered trial less a fluent one. */
    public static final double STUTTERED_DB = -2;

    /** The standard deviation between people, of their suppression and of their effect of stuttered trials. */
    private static final double PERSON_DEVIATION_DB = 0.5;

    private static final double SESSION_DEVIATION_DB = 0.3;
    private static final double STUTTERED_SHARE = 0.45;
    private static final double CONTROL_STUTTERED_SHARE = 0.02;
    private static final double UNTIMED_SHARE = 0.03;
    private static final int RATE_HZ = 128;
    private static final double TRIAL_SECONDS = 3.1;
    private static final double RAMP_SECONDS = 0.1;
    private static final double SPREAD_RADIANS = 0.55;
    private static final double REACH_RADIANS = 1.1;

    /** @param cells its trial_type, stuttered and voice_latency */
    private record Trial(int onsetSample, double decibels, String cells) {}

    private TherapyCohort() {}

    /** Hands each file to the sink with its path inside the cohort's folder. Every other person stutters. */
    public static void write(int subjects, long seed, int trialsPerCondition, BiConsumer<String, byte[]> sink) {
        BiConsumer<String, String> text = (path, content) -> sink.accept("recordings/" + path, content.getBytes(UTF_8));
        ObjectNode truth = truth(seed);
        StringBuilder people = new StringBuilder("participant_id\tgroup\tage\tssi\n");
        for (int i = 0; i < subjects; i++) {
            String id = MuCohort.id(i + 1);
            Random random = Seeds.stream(seed, id);
            boolean stutters = i % 2 == 0;
            // Steps of the golden ratio spread any number of people evenly over the scale.
            int ssi = MIDDLE_SSI + (int) Math.round(28 * ((0.5 + 0.618 * (i >> 1)) % 1 - 0.5));
            long age = Math.max(18, Math.round(35 + 0.6 * (ssi - MIDDLE_SSI) + 6 * random.nextGaussian()));
            people.append("sub-" + id + (stutters ? "\tstutter\t" : "\tcontrol\t") + age + "\t"
                    + (stutters ? Integer.toString(ssi) : "n/a") + "\n");
            double ownDb = (stutters ? STUTTER_DB + DB_PER_SSI_POINT * (ssi - MIDDLE_SSI) : CONTROL_DB)
                    + PERSON_DEVIATION_DB * random.nextGaussian();
            double stutteredDb = STUTTERED_DB + PERSON_DEVIATION_DB * random.nextGaussian();
            ObjectNode own = truth.withObject("/subjects").putObject(id).put("stuttered_db", stutteredDb);
            for (String session : List.of("pre", "post")) {
                double speakDb = ownDb
                        + (stutters && session.equals("post") ? THERAPY_DB : 0)
                        + SESSION_DEVIATION_DB * random.nextGaussian();
                own.put(session + "_db", speakDb);
                List<Trial> trials = trials(trialsPerCondition, stutters, speakDb, stutteredDb, random);
                String stem = "sub-%1$s/ses-%2$s/eeg/sub-%1$s_ses-%2$s_task-words".formatted(id, session);
                text.accept(stem + "_events.tsv", events(trials));
                sink.accept(
                        "recordings/" + stem + "_eeg.edf",
                        EdfWriter.write(Cap.OF_19.channels(), record(trials, random), RATE_HZ, List.of()));
            }
        }
        text.accept("participants.tsv", people.toString());
        text.accept("dataset_description.json", "{\"Name\": \"Simulated therapy\", \"BIDSVersion\": \"1.10.0\"}\n");
        text.accept(
                "task-words_eeg.json",
                "{\"TaskName\": \"words\", \"EEGReference\": \"average\", \"SamplingFrequency\": " + RATE_HZ
                        + ", \"PowerLineFrequency\": 50, \"SoftwareFilters\": \"n/a\"}\n");
        sink.accept("truth.json", truth.toPrettyString().getBytes(UTF_8));
    }

    private static ObjectNode truth(long seed) {
        ObjectNode truth = new ObjectMapper()
                .createObjectNode()
                .put("seed", seed)
                .put("channel", "C3")
                .put("control_db", CONTROL_DB)
                .put("stutter_db", STUTTER_DB)
                .put("middle_ssi", MIDDLE_SSI)
                .put("db_per_ssi_point", DB_PER_SSI_POINT)
                .put("therapy_db", THERAPY_DB)
                .put("stuttered_db", STUTTERED_DB);
        truth.putArray("band_hz").add(BAND_HZ.from()).add(BAND_HZ.to());
        truth.putArray("speech_s").add(SPEECH_SECONDS.from()).add(SPEECH_SECONDS.to());
        return truth;
    }

    /** Both conditions in a random order. The spoken trials' mean is speakDb, however many of them are stuttered. */
    private static List<Trial> trials(int count, boolean stutters, double speakDb, double stutteredDb, Random random) {
        long stuttered = stutters
                ? Math.round(STUTTERED_SHARE * count)
                : random.doubles(count).filter(u -> u < CONTROL_STUTTERED_SHARE).count();
        List<Integer> order = new ArrayList<>();
        for (int k = 0; k < 2 * count; k++) {
            order.add(k);
        }
        Collections.shuffle(order, random);
        List<Trial> trials = new ArrayList<>();
        for (int k : order) {
            int onset = (int) ((3 + trials.size() * TRIAL_SECONDS + 0.2 * random.nextDouble()) * RATE_HZ);
            int yes = k < stuttered ? 1 : 0;
            String latency = random.nextDouble() < UNTIMED_SHARE
                    ? "n/a"
                    : Text.fixed((0.5 + 0.12 * yes) * Math.exp(0.2 * random.nextGaussian()), 3);
            trials.add(
                    k < count
                            ? new Trial(
                                    onset,
                                    speakDb + stutteredDb * (yes - (double) stuttered / count),
                                    (yes == 1 ? "speak\tyes\t" : "speak\tno\t") + latency)
                            : new Trial(onset, 0, "listen\tn/a\tn/a"));
        }
        return trials;
    }

    private static String events(List<Trial> trials) {
        return trials.stream()
                .map(trial -> Text.fixed((double) trial.onsetSample / RATE_HZ, 4) + "\t" + SPEECH_SECONDS.length()
                        + "\t" + trial.cells + "\n")
                .collect(Collectors.joining("", "onset\tduration\ttrial_type\tstuttered\tvoice_latency\n", ""));
    }

    /** Sources under the whole cap, whose beta band is scaled at the electrodes near C3; channels × samples, µV. */
    private static float[][] record(List<Trial> trials, Random random) {
        int samples = RATE_HZ * (int) (trials.size() * TRIAL_SECONDS + 4);
        Noise noise = new Noise(random, samples, RATE_HZ);
        List<Source> beta = new ArrayList<>();
        List<Source> others = new ArrayList<>();
        List<String> channels = Cap.OF_19.channels();
        for (String channel : channels) {
            beta.add(Cap.OF_19.patch(
                    channel, site(channel), 0.6, noise.shaped(hz -> inBand(hz) ? spectrum(hz) : 0), 1.2));
            others.add(Cap.OF_19.patch(
                    channel, site(channel), 0.6, noise.shaped(hz -> inBand(hz) ? 0 : spectrum(hz)), 1.5));
        }
        float[][] scaled = Cap.record(beta, random);
        float[][] signals = Cap.record(others, random);
        for (int c = 0; c < channels.size(); c++) {
            double radians = Vector3D.angle(site(channels.get(c)), site("C3"));
            if (radians < REACH_RADIANS) {
                for (Trial trial : trials) {
                    scale(scaled[c], trial.onsetSample, trial.decibels * Noise.bump(radians, 0, SPREAD_RADIANS));
                }
            }
            for (int t = 0; t < samples; t++) {
                signals[c][t] += scaled[c][t];
            }
        }
        return signals;
    }

    private static Vector3D site(String channel) {
        return StandardSites.find(channel).orElseThrow().position();
    }

    private static boolean inBand(double hz) {
        return hz >= BAND_HZ.from() && hz <= BAND_HZ.to();
    }

    private static double spectrum(double hz) {
        return Noise.pink(hz) * (1 + Noise.bump(hz, 10, 1.2) + 2 * Noise.bump(hz, 20, 3));
    }

    private static void scale(float[] signal, int first, double decibels) {
        double length = SPEECH_SECONDS.length() * RATE_HZ;
        for (int t = 0; t < length; t++) {
            double ramp = Math.min(1, Math.min(t, length - t) / RATE_HZ / RAMP_SECONDS);
            signal[first + t] *= (float) Math.pow(10, decibels / 20 * ramp);
        }
    }
}
