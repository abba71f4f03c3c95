package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.study.ClusterSettings;
import dev.rolandic.study.ErspSettings;
import dev.rolandic.study.Study;
import dev.rolandic.subject.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods text, written from the record of what ran. */
final class Methods {
    /** The steps whose sentences begin a paragraph. */
    private static final Set<String> OPENING = Set.of(
            "ica", "spectra", "clusters", "statistics", "sloreta", "erp", "erp-ica", "profiles", "fnirs", "features");

    private Methods() {}

    static List<String> paragraphs(Findings findings, String version) {
        Study study = findings.study();
        Map<String, Supplier<String>> byStep = new LinkedHashMap<>();
        byStep.put("epochs", () -> new CleaningMethods(findings).epochs());
        byStep.put(
                "responses", () -> StatisticsMethods.responses(study.cleaning().responses()));
        byStep.put("ica", () -> IcaMethods.ica(findings));
        byStep.put(
                "artefacts",
                () -> IcaMethods.artefacts(
                        study.artefacts(),
                        findings.steps().contains("features")
                                && study.features().usesEeg()));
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
                        + (findings.decisions().isEmpty()
                                ? ""
                                : " A reviewer decided on "
                                        + Text.count(findings.decisions().size(), "component")
                                        + " in place of these criteria."));
        byStep.put("emg", () -> StatisticsMethods.lips(study.speech()));
        byStep.put(
                "connectivity",
                () ->
                        "Coherence and the weighted phase-lag index (Vinck et al. 2011) between the clusters' members were computed across trials from the same wavelets, and measured from each condition's own baseline.");
        byStep.put("statistics", () -> StatisticsMethods.describe(findings));
        byStep.put("individuals", () -> StatisticsMethods.individuals(study));
        byStep.put("combat", () -> combat(findings));
        byStep.put("sloreta", () -> SourceMethods.sloreta(study));
        byStep.put("erp", () -> ErpMethods.averages(findings));
        byStep.put("erp-ica", () -> ErpMethods.ica(findings));
        byStep.put("envelopes", () -> EcogMethods.envelopes(findings));
        byStep.put("profiles", () -> EcogMethods.profiles(findings));
        byStep.put("fnirs", () -> ClassifyMethods.nirs(findings));
        byStep.put("features", () -> ClassifyMethods.features(study.features()));
        byStep.put("classify", () -> ClassifyMethods.classify(findings));
        List<String> paragraphs = new ArrayList<>(List.of("The analysis was run with Rolandic " + version + "."));
        if (findings.with(Outcome.Status.INCLUDED).isEmpty()
                && !study.imported().isOn()) {
            return List.of(paragraphs.get(0) + " No subject was included, so there is no analysis to describe.");
        }
        byStep.keySet().retainAll(findings.steps());
        Map.of("emg", Table.LIP_COMPONENTS, "individuals", Table.INDIVIDUAL_COUNTS, "sloreta", Table.SLORETA_PEAKS)
                .forEach((step, table) -> {
                    if (findings.read(step, table).isEmpty()) {
                        byStep.remove(step);
                    }
                });
        if (findings.read("statistics", Table.MAP_TESTS).stream()
                .allMatch(row -> row.text("measure").equals("ersp"))) {
            byStep.remove("connectivity");
        }
        byStep.forEach((step, text) -> paragraphs.add(
                OPENING.contains(step) ? text.get() : paragraphs.remove(paragraphs.size() - 1) + " " + text.get()));
        return paragraphs;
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
                + ", it had no artefact label, its dipole lay inside the brain, "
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

    private static String combat(Findings findings) {
        List<Row> sites = findings.lake().read(Table.SITE_EFFECTS);
        Function<Stream<Row>, Long> distinct =
                rows -> rows.map(row -> row.text("site")).distinct().count();
        long all = distinct.apply(sites.stream());
        long harmonised = distinct.apply(sites.stream().filter(row -> row.has("harmonised_mean_db")));
        List<String> kept = findings.study().combatKeeps();
        return harmonised == 0
                ? "No site could be harmonised."
                : "For description, and not for the tests, site effects were removed from each person's mu spectrum and band power by ComBat (Johnson et al. 2007; Fortin et al. 2018)"
                        + (harmonised < all ? " at " + harmonised + " of " + all + " sites" : "")
                        + (kept.isEmpty() ? "." : ", keeping " + Text.series(kept) + ".");
    }
}
