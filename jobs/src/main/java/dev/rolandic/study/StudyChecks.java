package dev.rolandic.study;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.recording.ChannelType;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Tests settings against each other, for the steps that run. */
public final class StudyChecks {
    /** Frequencies × times. Beyond this, one subject's maps alone would take gigabytes. */
    private static final int MAX_MAP_CELLS = 200_000;

    private static final int MAX_CLUSTER_PERMUTATIONS = 20_000;

    private final Study study;
    private final Settings settings;

    /** Whether each file holds one condition, so that conditions may share a code. */
    private final boolean filesNameConditions;

    private StudyChecks(Study study, boolean filesNameConditions) {
        this.filesNameConditions = filesNameConditions;
        this.study = study;
        settings = study.settings();
    }

    public static void check(Study study, Set<String> steps, List<Participant> cohort) {
        if (steps.contains("features")) {
            ClassifyChecks.features(study);
        }
        if (steps.contains("classify") && !cohort.isEmpty()) {
            ClassifyChecks.classify(study, cohort);
        }
        StudyChecks checks = new StudyChecks(
                study,
                !cohort.isEmpty()
                        && cohort.stream()
                                .flatMap(person -> person.files().stream())
                                .allMatch(file ->
                                        study.cleaning().in(file).conditions().size() <= 1));
        if (Sources.isPath(study.sources().drop())
                && (Collections.disjoint(steps, Set.of("epochs", "envelopes"))
                        || study.cleaning().continuous())) {
            study.settings()
                    .problem(
                            "epochs.drop",
                            "it drops EEG trials of conditions, and this study has none. Write off, or use fnirs.bad-spans");
        }
        boolean rowsNeedNone = steps.contains("features")
                && (study.features().rows() == FeatureSettings.Rows.TIME
                        || study.features().usesEeg());
        checks.conditions(steps.contains("ersp")
                || steps.contains("erp")
                || steps.contains("envelopes")
                || (!rowsNeedNone
                        && (steps.contains("features") || (steps.contains("epochs") && !study.has("conditions")))));
        study.sites().values().forEach(site -> new StudyChecks(site, checks.filesNameConditions).conditions(false));
        if (steps.contains("spectra")) {
            checks.spectra();
        }
        if (steps.contains("ersp") && checks.ersp() && steps.contains("statistics")) {
            checks.statistics();
        }
        ErpChecks.check(study, steps);
        EcogChecks.check(study, steps);
        if ((steps.contains("statistics") || steps.contains("erp")) && !cohort.isEmpty()) {
            new DesignChecks(study, cohort).statistics();
        }
        if (steps.contains("combat") && !cohort.isEmpty()) {
            new DesignChecks(study, cohort).combat();
        }
        if (steps.contains("emg") && !study.ica().include().contains(ChannelType.EMG)) {
            study.settings()
                    .problem(
                            "ica.beside-eeg",
                            "the lip cluster needs the EMG in ICA. Add emg, or remove the emg section");
        }
        if (steps.contains("responses")
                && study.cleaning().responses().correct().isEmpty()) {
            study.settings()
                    .problem(
                            "responses.correct",
                            "no trial is scored. List each event code's right responses, or remove the responses section");
        }
        if (steps.contains("clusters")) {
            checks.clusters();
        }
        if (steps.contains("mu")) {
            checks.mu();
        }
    }

    private void conditions(boolean needed) {
        Map<String, List<String>> conditions = study.cleaning().conditions();
        if (conditions.isEmpty() && needed) {
            settings.problem(
                    "conditions",
                    "there is none. Name each with its event codes, such as conditions { left-fist = [T1] }");
        }
        Map<String, String> owners = new HashMap<>();
        conditions.forEach((name, codes) -> {
            if (name.isBlank() || name.equals(StatisticsSettings.BASELINE)) {
                settings.problem(
                        "conditions", name, "in the results that name would be taken for the baseline. Choose another");
            }
            if (codes.isEmpty()) {
                settings.problem("conditions", name, "it has no event code. List at least one");
            }
            for (String code : study.cleaning().sequences().restricts(name) ? List.<String>of() : codes) {
                String owner = owners.putIfAbsent(Cleaning.code(code), name);
                if (owner != null && !owner.equals(name) && !filesNameConditions) {
                    settings.problem(
                            "conditions",
                            name,
                            "the code " + code + " belongs to " + owner
                                    + " too. Give each code one condition, or put {condition} in recordings.pattern");
                }
            }
        });
    }

    private void spectra() {
        SpectraSettings spectra = study.spectra();
        if (settings.isAuto("spectra.band") && spectra.frequenciesHz().length < 4) {
            settings.problem(
                    "filter.band",
                    "the spectra take its part within 3 to 40 Hz, which holds fewer than four frequencies. Widen it, lengthen spectra.segment, or set spectra.band");
        } else if (!study.cleaning().passbandHz().contains(spectra.bandHz())) {
            settings.problem(
                    "spectra.band",
                    "it reaches beyond filter.band, where the 1/f fit would follow the filter. Narrow it, or write auto");
        } else if (spectra.frequenciesHz().length < 4) {
            settings.problem(
                    "spectra.band", "it holds fewer than four frequencies. Widen it, or lengthen spectra.segment");
        }
        if (spectra.windowSeconds() > study.cleaning().windowSeconds().length()) {
            settings.problem("spectra.segment", "it is longer than the epoch. Shorten it, or widen epochs.window");
        }
    }

    private boolean ersp() {
        ErspSettings ersp = study.ersp();
        double[] frequencies = ersp.wavelets().frequenciesHz();
        double[] times = ersp.timesSeconds();
        String baseline = ersp.baselineSeconds().describe("s");
        if (frequencies.length == 0 && settings.isAuto("ersp.band")) {
            settings.problem(
                    "filter.band",
                    "the ERSP takes its part within 3 to 40 Hz, which holds no multiple of ersp.frequency-step. Widen it, or set ersp.band");
        } else if (frequencies.length == 0) {
            settings.problem("ersp.band", "it holds no multiple of ersp.frequency-step. Widen it");
        } else if (Arrays.stream(frequencies).anyMatch(hz -> ersp.wavelets().cyclesAt(hz) < 1)) {
            settings.problem("ersp.cycles", "a wavelet in ersp.band would have less than one cycle. Raise the cycles");
        } else if (!ersp.epochSeconds().contains(ersp.baselineSeconds())) {
            settings.problem(
                    "ersp.baseline",
                    baseline + " lies outside the epoch, " + ersp.epochSeconds().describe("s")
                            + ". Move it inside, or widen epochs.window");
        } else if (ersp.baselineSeconds().indices(times).length == 0) {
            settings.problem(
                    "ersp.baseline",
                    baseline + " holds no time point, since the longest wavelet trims "
                            + Text.fixed(ersp.wavelets().trimSeconds(), 2)
                            + " s from each end of the epoch. Move or lengthen it, widen epochs.window, or raise the lower edge of "
                            + bandKey("ersp.band"));
        } else if ((long) frequencies.length * times.length > MAX_MAP_CELLS) {
            settings.problem(
                    "ersp.time-step",
                    "each map would have over " + MAX_MAP_CELLS + " points. Raise it, or ersp.frequency-step");
        } else {
            return true;
        }
        return false;
    }

    private void statistics() {
        StatisticsSettings statistics = study.statistics();
        ErspSettings ersp = study.ersp();
        Range covered = ersp.coveredSeconds();
        Predicate<Range> measured = range -> covered.contains(range) && range.indices(ersp.timesSeconds()).length > 0;
        String remedy = " does not lie on the ERSP's time points, which run from " + Text.fixed(covered.from(), 2)
                + " to " + Text.fixed(covered.to(), 2)
                + " s once the longest wavelet is trimmed. Move it, or widen epochs.window";
        if (!measured.test(statistics.testedSeconds()) && settings.isAuto("statistics.times")) {
            boolean late = ersp.baselineSeconds().to() > 0;
            settings.problem(
                    late ? "ersp.baseline" : "epochs.window",
                    "no time is left to test after "
                            + (late
                                    ? "the baseline's end at "
                                            + Text.number(ersp.baselineSeconds().to()) + " s"
                                    : "the event")
                            + ", since the ERSP ends at " + Text.fixed(covered.to(), 2)
                            + " s once the longest wavelet is trimmed. "
                            + (late ? "End ersp.baseline earlier or epochs.window later" : "End epochs.window later")
                            + ", or name the times to test in statistics.times");
        } else if (!measured.test(statistics.testedSeconds())) {
            settings.problem("statistics.times", statistics.testedSeconds().describe("s") + remedy);
        }
        statistics.windowsSeconds().forEach((name, window) -> {
            if (!measured.test(window) && !window.equals(statistics.testedSeconds())) {
                settings.problem("statistics.windows", name, window.describe("s") + remedy);
            }
        });
        if (study.has("individuals") && study.speech().ownBaselineSeconds().indices(ersp.timesSeconds()).length == 0) {
            settings.problem(
                    "individuals.baseline", study.speech().ownBaselineSeconds().describe("s") + remedy);
        }
        if (study.has("individuals") && (study.speech().surrogates() + 1) * statistics.alpha() <= 1) {
            settings.problem(
                    "individuals.surrogates",
                    "so few cannot give a p under statistics.alpha. Write " + (long) Math.ceil(10 / statistics.alpha())
                            + ", or raise that");
        }
        if (study.has("individuals") && statistics.bandsHz().isEmpty()) {
            settings.problem("statistics.bands", "each person's own test needs a band. Name one");
        }
        if (statistics.testedHz().indices(ersp.wavelets().frequenciesHz()).length == 0) {
            settings.problem(
                    "statistics.frequencies",
                    "it holds none of the ERSP's frequencies. Move it, or " + widen("ersp.band"));
        }
        if (statistics.clusterMass() && statistics.permutations() > MAX_CLUSTER_PERMUTATIONS) {
            settings.problem(
                    "statistics.permutations",
                    "cluster mass keeps every permutation, and allows " + MAX_CLUSTER_PERMUTATIONS + ". Lower it");
        }
        statistics.bandsHz().forEach((name, band) -> {
            if (!ersp.wavelets().bandHz().contains(band)
                    || band.indices(ersp.wavelets().frequenciesHz()).length == 0) {
                settings.problem(
                        "statistics.bands",
                        name,
                        band.describe("Hz") + " does not lie on the ERSP's frequencies, "
                                + ersp.wavelets().bandHz().describe("Hz") + ". Move it, set it to off, or "
                                + widen("ersp.band"));
            }
        });
    }

    /** The setting that decides a band which follows the filter by default. */
    private String bandKey(String key) {
        return settings.isAuto(key) ? "filter.band" : key;
    }

    private String widen(String key) {
        return settings.isAuto(key)
                ? "widen filter.band, which " + key + " follows within 3 to 40 Hz unless it is set"
                : "widen " + key + " and filter.band";
    }

    private void clusters() {
        ClusterSettings clusters = study.clusters();
        if (clusters.mapWeight() + clusters.spectrumWeight() + clusters.dipoleWeight() + clusters.erspWeight() == 0) {
            settings.problem("clusters.weights", "every weight is 0. Give at least one feature a weight");
        }
    }

    private void mu() {
        Range available = study.spectra().bandHz();
        new TreeMap<>(Map.of(
                        "mu.alpha-band",
                        study.mu().alphaHz(),
                        "mu.beta-band",
                        study.mu().betaHz()))
                .forEach((key, band) -> {
                    if (!available.contains(band)
                            || band.indices(study.spectra().frequenciesHz()).length == 0) {
                        settings.problem(
                                key,
                                band.describe("Hz") + " does not lie on the spectra's frequencies, "
                                        + available.describe("Hz")
                                        + ". Move it, or " + widen("spectra.band"));
                    }
                });
    }
}
