package dev.rolandic.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Seeds;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Jenson's design: three listening and three speaking conditions in two blocks each, as Neuroscan files with button
 * presses. Beta falls in discrimination, both rhythms fall in speech, and the lips move only in overt speech.
 */
public final class SpeechMuCohort {
    private static final double TRIAL_SECONDS = 8;
    private static final double RESPONSE_CUE_SECONDS = 2;
    private static final int BEAT_SAMPLES = 30;
    private static final List<String> EEG = List.of(
            "FP1 FPZ FP2 AF3 AF4 F7 F5 F3 F1 FZ F2 F4 F6 F8 FT7 FC5 FC3 FC1 FCZ FC2 FC4 FC6 FT8 T7 C5 C3 C1 CZ C2 C4 C6 T8 M1 TP7 CP5 CP3 CP1 CPZ CP2 CP4 CP6 TP8 M2 P7 P5 P3 P1 PZ P2 P4 P6 P8 PO7 PO5 PO3 POZ PO4 PO6 PO8 CB1 O1 OZ O2 CB2"
                    .split(" ", -1));

    /**
     * One condition.
     *
     * @param code its event's; a discrimination's has 1 added for a like pair and 2 for an unlike one
     * @param responseSeconds the median time to press a button; 0 if there is none to press
     */
    record Task(String name, int code, Speaker.Trial trial, double accuracy, double responseSeconds) {}

    private static final List<Task> TASKS = List.of(
            new Task("pasn", 10, new Speaker.Trial(0, 0, false, false), 1, 0.4),
            new Task("qdis", 20, new Speaker.Trial(0, -3, false, false), 0.98, 0.5),
            new Task("ndis", 30, new Speaker.Trial(0, -3, false, false), 0.94, 0.6),
            new Task("img", 40, new Speaker.Trial(-1, -1, false, false), 1, 0),
            new Task("sylp", 50, new Speaker.Trial(-4, -4, true, true), 1, 0),
            new Task("worp", 60, new Speaker.Trial(-4, -4, true, true), 1, 0));

    private SpeechMuCohort() {}

    /** Hands each file to the sink with its path inside the cohort's folder. Every seventh person has no mu. */
    public static void write(int subjects, long seed, int trialsPerCondition, BiConsumer<String, byte[]> sink) {
        int perBlock = (trialsPerCondition + 1) / 2;
        ObjectNode truth = Speaker.truth(seed).putPOJO("conditions", TASKS);
        List<Vector3D> sites = EEG.stream()
                .map(name -> StandardSites.find(name.replace("CB", "I"))
                        .orElseThrow()
                        .position())
                .toList();
        List<Speaker.Trial> trials = TASKS.stream()
                .flatMap(task -> Collections.nCopies(2 * perBlock, task.trial).stream())
                .toList();
        List<String> names = Stream.concat(EEG.stream(), Stream.of("HEO", "VEO", "EKG", "EMG"))
                .toList();
        for (int i = 0; i < subjects; i++) {
            String id = MuCohort.id(i + 1);
            Random random = Seeds.stream(seed, id);
            Speaker speaker = new Speaker(sites, i % 7 != 6, trials, TRIAL_SECONDS, random);
            ObjectNode person = truth.withObject("/subjects").putObject(id);
            speaker.describe(person);
            for (int block = 0; block < 2 * TASKS.size(); block++) {
                Task task = TASKS.get(block / 2);
                sink.accept(
                        "recordings/" + id + "/" + id + "_" + task.name + "_" + (block % 2 + 1) + ".cnt",
                        CntFile.write(
                                names,
                                signals(speaker, block * perBlock, perBlock, random),
                                Speaker.RATE_HZ,
                                events(task, perBlock, person.withObject("/" + task.name), random)));
            }
        }
        sink.accept("truth.json", truth.toPrettyString().getBytes(UTF_8));
    }

    private static float[][] signals(Speaker speaker, int first, int count, Random random) {
        float[] heart = speaker.eyeChannel(first, count, 0);
        for (int beat = random.nextInt(Speaker.RATE_HZ);
                beat + BEAT_SAMPLES < heart.length;
                beat += 190 + random.nextInt(50)) {
            for (int t = 0; t < BEAT_SAMPLES; t++) {
                heart[beat + t] += (float) (300 * Noise.bump(t, BEAT_SAMPLES / 2.0, 3));
            }
        }
        return Stream.concat(
                        Arrays.stream(speaker.eeg(first, count)),
                        Stream.of(
                                speaker.eyeChannel(first, count, 1),
                                speaker.eyeChannel(first, count, 8),
                                heart,
                                speaker.lipChannel(first, count)))
                .toArray(float[][]::new);
    }

    /** Counts the wrong and the late responses into the truth. One in a hundred is late. */
    private static List<Event> events(Task task, int count, ObjectNode truth, Random random) {
        List<Event> events = new ArrayList<>();
        for (int trial = 0; trial < count; trial++) {
            double onset = trial * TRIAL_SECONDS + Speaker.LEAD_SECONDS;
            int answer = task.accuracy < 1 ? 1 + random.nextInt(2) : 0;
            events.add(new Event(onset, 0, Integer.toString(task.code + answer)));
            if (task.responseSeconds > 0) {
                boolean wrong = random.nextDouble() > task.accuracy;
                boolean late = !wrong && answer > 0 && random.nextInt(100) == 0;
                double seconds = late ? 2.3 : task.responseSeconds * Math.exp(0.2 * random.nextGaussian());
                events.add(new Event(
                        onset + RESPONSE_CUE_SECONDS + seconds, 0, "key" + (wrong ? 3 - answer : Math.max(1, answer))));
                truth.put("wrong", truth.path("wrong").asInt() + (wrong ? 1 : 0))
                        .put("late", truth.path("late").asInt() + (late ? 1 : 0));
            }
        }
        return events;
    }
}
