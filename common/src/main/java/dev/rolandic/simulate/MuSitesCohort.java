package dev.rolandic.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Seeds;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The hand-movement study at several sites, each with controls and patients. Age has no effect. */
public final class MuSitesCohort {
    /** Sites are named by letter. */
    public static final int MAX_SITES = 26;

    private static final List<Group> GROUPS = List.of(new Group("control", 1, 0), new Group("patient", 0.5, 3));

    /** @param dropShare the share of the design's fall in dB */
    private record Group(String name, double dropShare, double restingMuDb) {
        MuSubject.Design scale(MuSubject.Design design) {
            return new MuSubject.Design(
                    design.trialsPerHand(), dropShare * design.oppositeHandDb(), dropShare * design.sameHandDb());
        }
    }

    private MuSitesCohort() {}

    /** Hands each file to the sink with its path inside the cohort's folder. */
    public static void write(
            int subjects, int siteCount, long seed, MuSubject.Design design, BiConsumer<String, byte[]> sink) {
        List<RecordingSite> sites =
                IntStream.range(0, siteCount).mapToObj(RecordingSite::number).toList();
        ObjectNode truth = truth(seed, design, sites);
        ObjectNode people = truth.putObject("participants");
        ObjectNode sources = truth.putObject("subjects");
        StringBuilder table = new StringBuilder("participant_id\tgroup\tage\n");
        for (int i = 0; i < subjects; i++) {
            String id = MuCohort.id(i + 1);
            RecordingSite site = sites.get(i % siteCount);
            Group group = GROUPS.get(i / siteCount % GROUPS.size());
            Random random = Seeds.stream(seed, id);
            MuSubject subject =
                    MuSubject.simulate(group.scale(design), site.cap(), site.rateHz(), group.restingMuDb, random);
            double gainDb = site.drawGainDb(random);
            int ageYears = 20 + random.nextInt(50);
            sink.accept("recordings/" + site.name() + "/" + id + ".edf", site.edf(subject, gainDb, random));
            table.append(id + "\t" + group.name + "\t" + ageYears + "\n");
            people.putObject(id)
                    .put("site", site.name())
                    .put("group", group.name)
                    .put("age", ageYears)
                    .put("gain_db", gainDb);
            MuCohort.describe(subject, sources.putObject(id));
        }
        sink.accept("participants.tsv", table.toString().getBytes(UTF_8));
        sink.accept("truth.json", truth.toPrettyString().getBytes(UTF_8));
        sink.accept("study.conf", study(sites).getBytes(UTF_8));
    }

    private static ObjectNode truth(long seed, MuSubject.Design design, List<RecordingSite> sites) {
        ObjectNode truth = MuCohort.truth(seed, design);
        for (Group group : GROUPS) {
            truth.withObject("/groups")
                    .putObject(group.name)
                    .put("opposite_hand_db", group.scale(design).oppositeHandDb())
                    .put("same_hand_db", group.scale(design).sameHandDb())
                    .put("resting_mu_db", group.restingMuDb);
        }
        for (RecordingSite site : sites) {
            ObjectNode entry = truth.withObject("/sites")
                    .putObject(site.name())
                    .put("sampling_rate_hz", site.rateHz())
                    .put("line_hz", site.lineHz())
                    .put("left_code", site.leftCode())
                    .put("right_code", site.rightCode())
                    .put("mean_gain_db", site.meanGainDb())
                    .put("gain_sd_db", site.gainSpreadDb());
            site.cap().channels().forEach(entry.putArray("channels")::add);
        }
        return truth;
    }

    private static String study(List<RecordingSite> sites) {
        return MuCohort.study(
                        "recordings.pattern = \"{site}/{subject}.edf\"\nrecordings.participants = participants.tsv")
                + sites.stream()
                        .map(RecordingSite::settings)
                        .collect(Collectors.joining(
                                "", "\nfilter.resample = 128 Hz\nsites {\n", "}\ncombat.keep = [group]\n"));
    }
}
