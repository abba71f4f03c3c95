package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleaningMethods;
import dev.rolandic.cohort.Study;
import dev.rolandic.ecog.Linkage;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.settings.OptionalSetting;
import java.util.List;
import java.util.stream.Stream;

/** The methods of the intracranial analysis. */
final class EcogMethods {
    private EcogMethods() {}

    static String envelopes(Findings findings) {
        Study study = findings.study();
        CleaningMethods done = new CleaningMethods(findings);
        EnvelopeSettings settings = EnvelopeSettings.of(study);
        VoiceSettings voice = settings.voice();
        List<String> filters = Stream.concat(done.resampling().stream(), done.notches().stream())
                .toList();
        return (filters.isEmpty() ? "" : "Signals were " + Text.series(filters) + ". ")
                + (settings.surfaceOnly() ? "Depth leads were left out. " : "")
                + "Contacts were dropped if listed as bad, flat or not finite"
                + settings.kurtosisDeviations()
                        .describe(limit -> ", or more than " + Text.number(limit)
                                + " robust deviations above the others in log kurtosis")
                + (settings.leadAverage()
                        ? ", and the rest referenced to the average of their grid, strip or lead, which needed three good ones."
                        : ".")
                + " The amplitude of "
                + Text.series(settings.bandsHz().entrySet().stream()
                        .map(band -> band.getKey() + " (" + band.getValue().describe("Hz") + ")")
                        .toList())
                + " was the mean Hilbert amplitude of "
                + Text.count(settings.subBands(), "log-spaced Gaussian sub-band") + ". Trials were cut from "
                + settings.stimulusSeconds().describe("s") + " around the stimulus"
                + (voice.isOn()
                        ? " and from " + settings.voiceSeconds().describe("s")
                                + " around the voice onset, where the rectified sound, smoothed over 20 ms, rose "
                                + Text.percent(voice.threshold())
                                + " of the way from the background to the loudest sound, and to at least twice the background, after "
                                + Text.number(voice.quietSeconds()) + " s of quiet; trials without one at "
                                + voice.latencySeconds().describe("s") + " were dropped"
                                + (!voice.corrections().equals("off")
                                        ? ", and marked corrections replaced detected onsets"
                                        : "")
                        : "")
                + ". Each was z-scored to its own " + settings.baselineSeconds().describe("s") + " before averaging."
                + done.trials() + " " + done.inclusion();
    }

    static String profiles(Findings findings) {
        Study study = findings.study();
        ProfileSettings settings = ProfileSettings.of(study);
        Linkage linkage = settings.linkage();
        String chosen = ImportedResponses.of(study).isOn()
                ? "Imported responses"
                : switch (settings.rule()) {
                    case PERMUTATION ->
                        "A contact was responsive in " + settings.band()
                                + " if its log amplitude in any window as long as the baseline differed from that, by "
                                + EcogAnalysis.permutations(study)
                                + " sign flips of the largest t over trials, at a false discovery rate of "
                                + Text.number(settings.alpha())
                                + " (Benjamini and Hochberg 1995) in each session, and by at least "
                                + Text.percent(settings.minChange()) + ". Their responses";
                    case KALMAN ->
                        "A contact was responsive in " + settings.band()
                                + ", in each alignment apart, if the mean z-score of its log amplitude passed ±1.96 and a Kalman filter (Kalman 1960) at 1 kHz found a change of trend, a rule that does not control false positives. Their responses";
                    case ALL -> "All contacts' " + settings.band() + " responses";
                };
        return chosen + " were scaled from 0 to 1 and clustered on the distance between their exponentials, "
                + (linkage.ward()
                        ? "by Ward's method (Ward 1963) followed by k-centroid reassignment"
                        : "by merging the nearest centroids, with members reassigned to keep the tree monotone")
                + settings.count()
                        .given()
                        .map(count -> ", into " + Text.count(count, "cluster") + ".")
                        .orElse(", and the tree was cut at the elbow of its heights' derivative.")
                + (findings.rows(Table.PROFILES).stream().anyMatch(row -> row.has(JOINT_PROFILE))
                        ? " To find the clusters that both alignments share, their responses were shifted by the mean voice latency and clustered together in the same way, "
                                + settings.jointCount()
                                        .given()
                                        .flatMap(OptionalSetting::given)
                                        .map(count -> "into " + Text.count(count, "cluster") + ".")
                                        .orElse("into as many clusters as the alignment with more had.")
                                + " Two clusters showed the same profile if one joint cluster held most of each, and they shared more electrodes with each other than with any third."
                        : "")
                + (linkage.anatomy() > 0
                        ? " Where positions were known, a constrained clustering weighted distance in the brain beyond "
                                + Text.number(linkage.localityMm()) + " mm by " + Text.number(linkage.anatomy()) + "."
                        : "")
                + " Trends were found by a Kalman filter (Kalman 1960) with a decaying gain"
                + (settings.refine() ? ", and their corners refined by least squares." : ".")
                + " Rates within 10% counted as equal.";
    }
}
