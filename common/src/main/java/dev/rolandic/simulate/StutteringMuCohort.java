package dev.rolandic.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Seeds;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Newland's design: people who stutter and their matched controls, three ways of speaking in two blocks each, EGI files
 * with a lip EMG, and a lab book. Alpha falls less in pantomime, and in production beta falls more in those who stutter.
 */
public final class StutteringMuCohort {
    private static final double TRIAL_SECONDS = 8;
    private static final int ELECTRODES = SensorLayout.NET.size();
    private static final List<String> CONDITIONS = List.of("imitation", "pantomime", "production");

    private StutteringMuCohort() {}

    /** The lips move in all three conditions, since pantomime is speaking without voice. */
    private static Speaker.Trial planted(String condition, boolean stutters) {
        return new Speaker.Trial(
                condition.equals("pantomime") ? -1.5 : -4,
                stutters && condition.equals("production") ? -6 : -2.5,
                true,
                !condition.equals("pantomime"));
    }

    /** Hands each file to the sink with its path inside the cohort's folder. Every seventh person has no mu. */
    public static void write(int subjects, long seed, int trialsPerCondition, BiConsumer<String, byte[]> sink) {
        int perBlock = (trialsPerCondition + 1) / 2;
        ObjectNode truth = Speaker.truth(seed);
        for (String group : List.of("control", "pws")) {
            CONDITIONS.forEach(name -> truth.withObject("/groups")
                    .withObject("/" + group)
                    .putPOJO(name, planted(name, group.equals("pws"))));
        }
        StringBuilder people = new StringBuilder("participant_id\tgroup\tpair\tage\tsex\thandedness\n");
        StringBuilder labBook = new StringBuilder("subject,condition,block,trial,reason\n");
        for (int i = 0; i < subjects; i++) {
            String id = MuCohort.id(i + 1);
            boolean stutters = i % 2 == 0;
            Random random = Seeds.stream(seed, id);
            int pair = i / 2 + 1;
            people.append(String.join(
                            "\t",
                            id,
                            stutters ? "pws" : "control",
                            "p" + pair,
                            Integer.toString(19 + pair * 17 % 47 + random.nextInt(3)),
                            pair % 3 == 0 ? "F" : "M",
                            pair % 6 == 5 ? "L" : "R"))
                    .append('\n');
            List<Speaker.Trial> trials = new ArrayList<>();
            for (int block = 0; block < 2 * CONDITIONS.size(); block++) {
                trials.addAll(Collections.nCopies(perBlock, planted(CONDITIONS.get(block / 2), stutters)));
                // A spoilt trial's rhythm rises, so that leaving it in would show.
                for (int tenth = 0; tenth < perBlock / 10 && (stutters || block % 2 == 0); tenth++) {
                    int trial = 10 * tenth + random.nextInt(10);
                    trials.set(block * perBlock + trial, new Speaker.Trial(8, 8, true, false));
                    labBook.append(id + "," + CONDITIONS.get(block / 2) + "," + (block % 2 + 1) + "," + (trial + 1)
                            + (stutters ? ",stuttered\n" : ",distracted\n"));
                }
            }
            Speaker speaker = new Speaker(SensorLayout.NET, i % 7 != 6, trials, TRIAL_SECONDS, random);
            speaker.describe(truth.withObject("/subjects").putObject(id));
            for (int block = 0; block < 2 * CONDITIONS.size(); block++) {
                sink.accept(
                        "recordings/" + id + "/" + id + "_" + CONDITIONS.get(block / 2) + "_" + (block % 2 + 1)
                                + ".raw",
                        file(speaker, block * perBlock, perBlock));
            }
        }
        sink.accept("recordings/participants.tsv", people.toString().getBytes(UTF_8));
        sink.accept("recordings/lab-book.csv", labBook.toString().getBytes(UTF_8));
        sink.accept("recordings/net.sfp", SensorLayout.file());
        sink.accept("truth.json", truth.toPrettyString().getBytes(UTF_8));
    }

    private static byte[] file(Speaker speaker, int first, int count) {
        float[][] signals = Arrays.copyOf(speaker.eeg(first, count), ELECTRODES + 1);
        signals[ELECTRODES] = speaker.lipChannel(first, count);
        return EgiFile.write(
                signals,
                Speaker.RATE_HZ,
                IntStream.range(0, count)
                        .mapToObj(trial -> trial * TRIAL_SECONDS + Speaker.LEAD_SECONDS)
                        .flatMap(cue -> Stream.of(new Event(cue - 1, 0, "STIM"), new Event(cue, 0, "PROD")))
                        .toList());
    }
}
