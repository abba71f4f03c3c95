package dev.rolandic.report;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.lake.Table;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.Rejection;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.ClusterSettings;
import dev.rolandic.study.ErspSettings;
import dev.rolandic.study.Inclusion;
import dev.rolandic.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods, written from the settings that were used. */
final class Methods {
    /** The steps whose sentences begin a paragraph. */
    private static final Set<String> OPENING = Set.of(
            "ica", "spectra", "clusters", "statistics", "sloreta", "erp", "erp-ica", "profiles", "fnirs", "features");

    private Methods() {}

    static List<String> paragraphs(Findings findings, String version) {
        Study study = findings.study();
        Map<String, Supplier<String>> byStep = new LinkedHashMap<>();
        byStep.put(
                "epochs",
                () -> cleaning(study.cleaning())
                        + ErpMethods.cleaning(findings)
                        + (study.sources().drop().equals("off") ? " " : " Trials listed in a table were dropped too. ")
                        + (study.sites().isEmpty()
                                ? ""
                                : "Some sites had settings of their own, which are listed below. ")
                        + inclusion(study.inclusion(), study.cleaning()));
        byStep.put(
                "responses", () -> StatisticsMethods.responses(study.cleaning().responses()));
        byStep.put("ica", () -> IcaMethods.ica(study.ica()));
        byStep.put("artefacts", () -> IcaMethods.artefacts(study.artefacts()));
        byStep.put("sources", () -> SourceMethods.dipoles(study));
        byStep.put(
                "spectra",
                () -> "Spectra (" + study.spectra().bandHz().describe("Hz")
                        + ") were estimated by Welch's method with Hamming windows of "
                        + Text.number(study.spectra().windowSeconds()) + " s that overlapped by half.");
        byStep.put("ersp", () -> ersp(study.ersp()));
        byStep.put(
                "clusters",
                () -> clusters(
                        study.clusters(), findings.lake().read(Table.CLUSTERS).size()));
        byStep.put(
                "mu",
                () -> mu(study.mu(), study.head().atlas() != null)
                        + (study.sources().overrides().equals("off")
                                ? ""
                                : " A reviewer's decisions overrode these criteria for the components so marked."));
        byStep.put("emg", () -> StatisticsMethods.lips(study.speech()));
        byStep.put(
                "connectivity",
                () ->
                        "Coherence and the weighted phase-lag index (Vinck et al. 2011) between the clusters' members were computed across trials from the same wavelets, and measured from each condition's own baseline.");
        byStep.put("statistics", () -> StatisticsMethods.describe(findings));
        byStep.put("individuals", () -> StatisticsMethods.individuals(study));
        byStep.put(
                "combat",
                () ->
                        "For description, and not for the tests, site effects were removed from each person's mu spectrum and band power by ComBat (Johnson et al. 2007; Fortin et al. 2018)"
                                + (study.combatKeeps().isEmpty()
                                        ? "."
                                        : ", keeping " + Text.series(study.combatKeeps()) + "."));
        byStep.put("sloreta", () -> SourceMethods.sloreta(study));
        byStep.put("erp", () -> ErpMethods.averages(findings));
        byStep.put("erp-ica", () -> ErpMethods.ica(findings));
        byStep.put(
                "envelopes", () -> EcogMethods.envelopes(study) + " " + inclusion(study.inclusion(), study.cleaning()));
        byStep.put("profiles", () -> EcogMethods.profiles(study));
        byStep.put("fnirs", () -> ClassifyMethods.nirs(findings));
        byStep.put("features", () -> ClassifyMethods.features(study.features()));
        byStep.put("classify", () -> ClassifyMethods.classify(study.classify()));
        List<String> paragraphs = new ArrayList<>(List.of("The analysis was run with Rolandic " + version + "."));
        byStep.keySet().retainAll(findings.steps());
        byStep.forEach((step, text) -> paragraphs.add(
                OPENING.contains(step) ? text.get() : paragraphs.remove(paragraphs.size() - 1) + " " + text.get()));
        return paragraphs;
    }

    private static String cleaning(Cleaning cleaning) {
        Range band = cleaning.passbandHz();
        String passband = band.from() == 0
                ? "low-pass filtered at " + Text.number(band.to()) + " Hz"
                : Double.isFinite(band.to())
                        ? "band-pass filtered from " + band.describe("Hz")
                        : "high-pass filtered at " + Text.number(band.from()) + " Hz";
        BadChannels.Criteria bad = cleaning.criteria();
        Rejection rejection = cleaning.rejection();
        List<String> steps = Stream.of(
                        cleaning.resampleHz() > 0 ? "resampled to " + Text.number(cleaning.resampleHz()) + " Hz" : "",
                        cleaning.forwardHighPassHz() > 0
                                ? "high-pass filtered at " + Text.number(cleaning.forwardHighPassHz())
                                        + " Hz (first order, forward only)"
                                : "",
                        cleaning.filters()
                                ? passband + " (zero-phase Hamming-windowed sinc"
                                        + (cleaning.passes() > 1 ? ", applied " + cleaning.passes() + " times" : "")
                                        + ")"
                                : "",
                        cleaning.lineHz() > 0 ? "freed of " + Text.number(cleaning.lineHz()) + " Hz line noise" : "",
                        cleaning.continuous()
                                ? "cut into consecutive epochs of "
                                        + Text.number(cleaning.windowSeconds().length()) + " s"
                                : "cut into epochs from "
                                        + cleaning.windowSeconds().describe("s") + " around each event")
                .filter(step -> !step.isEmpty())
                .toList();
        return "Recordings were " + Text.series(steps)
                + ". Channels were marked bad if listed as such, flat or not finite"
                + (Double.isFinite(bad.deviation()) && !cleaning.averaged()
                        ? ", or more than " + Text.number(bad.deviation())
                                + " robust deviations above the others in log amplitude"
                        : "")
                + (bad.correlation() > 0 && !cleaning.averaged()
                        ? ", or correlated below " + Text.number(bad.correlation()) + " with their best neighbour"
                        : "")
                + ". The good channels "
                + (cleaning.reference().equals(Cleaning.RECORDED)
                        ? "kept the recorded reference"
                        : "were referenced to "
                                + (cleaning.reference().equals(Cleaning.AVERAGE)
                                        ? "their average"
                                        : "the mean of " + Text.series(cleaning.reference())))
                + (Double.isFinite(rejection.limitMicrovolts())
                        ? ", and epochs beyond " + (rejection.peakToPeak() ? "" : "±")
                                + Text.number(rejection.limitMicrovolts()) + " µV"
                                + (rejection.peakToPeak() ? " peak to peak" : "") + " were dropped."
                        : ".");
    }

    private static String inclusion(Inclusion inclusion, Cleaning cleaning) {
        return "Subjects needed "
                + (cleaning.continuous()
                        ? ""
                        : cleaning.averaged()
                                ? "an average of every condition, from " + Text.count(inclusion.minEpochs(), "trial")
                                        + " or more where its file said, and "
                                : Text.count(inclusion.minEpochs(), "epoch") + " in every condition and ")
                + "at most "
                + Text.percent(inclusion.maxBadShare()) + " bad channels"
                + (inclusion.minRetainedShare() > 0
                        ? ", and had to keep " + Text.percent(inclusion.minRetainedShare()) + " of each block's trials."
                        : ".");
    }

    private static String ersp(ErspSettings ersp) {
        double[] hz = ersp.wavelets().frequenciesHz();
        DoubleFunction<String> wavelet =
                f -> Text.number(ersp.wavelets().cyclesAt(f), 3) + " cycles at " + Text.number(f) + " Hz";
        return "Event-related spectral perturbation (ERSP) was computed with Morlet wavelets, from "
                + wavelet.apply(hz[0]) + " to " + wavelet.apply(hz[hz.length - 1])
                + ", as the trials' mean power in dB relative to "
                + ersp.usedBaselineSeconds().describe("s")
                + (ersp.sharedBaseline()
                        ? ", pooled over the conditions that are compared."
                        : " of the same condition.");
    }

    private static String clusters(ClusterSettings clusters, int count) {
        Map<String, Double> weights = new TreeMap<>(Map.of(
                "scalp map",
                clusters.mapWeight(),
                "spectrum",
                clusters.spectrumWeight(),
                "dipole",
                clusters.dipoleWeight(),
                "ERSP",
                clusters.erspWeight()));
        return (clusters.inBrain() ? "Components inside the brain" : "Components")
                + " with a residual variance of at most " + Text.percent(clusters.residualVariance())
                + " were grouped into " + Text.count(count, "cluster") + " by k-means (best of " + clusters.restarts()
                + ") on "
                + Text.series(weights.entrySet().stream()
                        .filter(w -> w.getValue() > 0)
                        .map(w -> w.getKey() + " (weight " + Text.number(w.getValue()) + ")")
                        .toList())
                + ", each reduced to at most " + clusters.dimensions() + " principal components"
                + (Double.isFinite(clusters.outlierDeviations())
                        ? "; members beyond " + Text.number(clusters.outlierDeviations())
                                + " standard deviations were set aside."
                        : ".");
    }

    private static String mu(MuCriteria mu, boolean atlas) {
        return "Whichever cluster it fell in, and without regard to the task, a component counted as mu if its residual variance was at most "
                + Text.percent(mu.residualVariance())
                + ", its dipole lay "
                + (atlas
                        ? "in Brodmann area "
                                + mu.areas().stream().map(String::valueOf).collect(Collectors.joining(" or "))
                        : "at MNI y from " + mu.yMm().describe("mm"))
                + ", above z = "
                + Text.number(mu.aboveMm()) + " mm and at least " + Text.number(mu.lateralMm())
                + " mm from the midline, and its spectrum had peaks at least " + Text.number(mu.peakDb())
                + " dB above the 1/f background at " + mu.alphaHz().describe("Hz") + " and at "
                + mu.betaHz().describe("Hz") + ".";
    }
}
