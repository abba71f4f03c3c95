package dev.rolandic.analysis.cleaning;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Tally;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.Rejection;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods text's sentences on cleaning, from the record of what was done to the included sessions. */
public final class CleaningMethods {
    private final Findings findings;
    private final Cleaning cleaning;
    private final Tally tally;

    public CleaningMethods(Findings findings) {
        this.findings = findings;
        cleaning = Cleaning.of(findings.study());
        tally = findings.tally();
    }

    String epochs() {
        return "Recordings were " + Text.series(filters()) + "." + channels() + blinks() + sequences()
                + trials()
                + (findings.study().sites().isEmpty()
                        ? " "
                        : " Some sites had settings of their own, which are listed below. ")
                + inclusion();
    }

    /** The resampling and the notches that took place, such as "resampled to 256 Hz in 3 of 8 sessions". */
    public List<String> resampling() {
        return each(CleaningCount.RESAMPLED_TO_HZ, "resampled to %s Hz");
    }

    public List<String> notches() {
        return each(CleaningCount.NOTCHED_AT_HZ, "freed of %s Hz line noise");
    }

    private List<String> each(CleaningCount what, String phrase) {
        return tally.values(what).entrySet().stream()
                .map(hz -> phrase.replace("%s", Text.number(hz.getKey())) + findings.inSessions(hz.getValue()))
                .toList();
    }

    private List<String> filters() {
        Range band = cleaning.passbandHz();
        List<String> steps = new ArrayList<>(resampling());
        cleaning.forwardHighPassHz()
                .given()
                .ifPresent(hz ->
                        steps.add("high-pass filtered at " + Text.number(hz) + " Hz (first order, forward only)"));
        if (cleaning.filters()) {
            steps.add((band.from() == 0
                            ? "low-pass filtered at " + Text.number(band.to()) + " Hz"
                            : Double.isFinite(band.to())
                                    ? "band-pass filtered from " + band.describe("Hz")
                                    : "high-pass filtered at " + Text.number(band.from()) + " Hz")
                    + cleaning.butterworthOrder()
                            .given()
                            .map(order -> " (Butterworth of order " + order + ", forward and back")
                            .orElse(" (zero-phase Hamming-windowed sinc")
                    + (cleaning.passes() > 1 ? ", applied " + cleaning.passes() + " times" : "") + ")");
        }
        steps.addAll(notches());
        steps.add(
                cleaning.states().isGiven()
                        ? cleaning.states().describe(States::describe)
                        : cleaning.continuous()
                                ? "cut into consecutive epochs of "
                                        + Text.number(cleaning.windowSeconds().length()) + " s"
                                : "cut into epochs from "
                                        + cleaning.windowSeconds().describe("s") + " around each event");
        return steps;
    }

    private String channels() {
        BadChannels.Criteria criteria = cleaning.criteria();
        long compared = cleaning.averaged()
                        || (findings.has(Table.CHANNEL_TESTS)
                                && ContinuousSettings.of(findings.study())
                                        .prep()
                                        .isGiven())
                ? 0
                : tally.count(CleaningCount.CHANNELS_COMPARED);
        List<String> tests = Stream.of(
                        Double.isFinite(criteria.deviation())
                                ? "more than " + Text.number(criteria.deviation())
                                        + " robust deviations above the others in log amplitude"
                                : "",
                        criteria.correlation() > 0
                                ? "correlated below " + Text.number(criteria.correlation())
                                        + " with their best neighbour"
                                : "")
                .filter(test -> !test.isEmpty() && compared > 0)
                .toList();
        long interpolated = tally.count(CleaningCount.INTERPOLATED_CHANNELS);
        return " Channels were marked bad if, in the session or in one of its runs, they were listed as such, flat or not finite"
                + (tally.count(CorrectionMethods.Count.TESTED_BY_PREP) > 0 ? ", or if they failed those tests" : "")
                + (tests.isEmpty() ? "" : ", or" + findings.inSessions(compared) + " " + String.join(", or ", tests))
                + ". Of " + tally.count(CleaningCount.CHANNELS) + " channels in all, "
                + tally.count(CleaningCount.BAD_CHANNELS) + " were bad"
                + (interpolated > 0
                        ? " and " + interpolated + " were interpolated by spherical splines (Perrin et al. 1989)"
                        : "")
                + ". The good channels "
                + (cleaning.reference().equals(Cleaning.RECORDED)
                        ? "kept the recorded reference."
                        : cleaning.reference().equals(Cleaning.AVERAGE)
                                ? findings.has(Table.CHANNEL_TESTS) && interpolated > 0
                                        ? "were referenced to the average of themselves and the interpolated ones."
                                        : "were referenced to their average."
                                : "were referenced to the mean of " + Text.series(cleaning.reference()) + ".");
    }

    private String blinks() {
        long corrected = tally.count(CleaningCount.BLINKS_CORRECTED);
        return corrected == 0
                ? ""
                : " Before rejection, the principal topography of blinks over "
                        + cleaning.blinkMicrovolts().describe(Text::number)
                        + " µV was removed by a spatial filter (Ille et al. 2002)" + findings.inSessions(corrected)
                        + ".";
    }

    public String trials() {
        Rejection rejection = cleaning.rejection();
        List<String> causes = new ArrayList<>();
        long rest = tally.count(CleaningCount.TRIALS) - tally.count(CleaningCount.KEPT);
        Map<CleaningCount, String> named = new EnumMap<>(Map.of(
                CleaningCount.OVER_THE_LIMIT,
                findings.study().settings().isAuto("epochs.reject")
                        ? " lay beyond their session's limit"
                        : " lay beyond " + (rejection.peakToPeak() ? "" : "±")
                                + Text.number(rejection.limitMicrovolts()) + " µV"
                                + (rejection.peakToPeak() ? " peak to peak" : ""),
                CleaningCount.IN_BAD_SPANS,
                " touched a span that was marked as bad",
                CleaningCount.IN_BAD_SEGMENTS,
                " touched a bad segment",
                CleaningCount.LISTED,
                " were listed in a table"));
        boolean limited = Double.isFinite(rejection.limitMicrovolts()) && findings.has(Table.EPOCHS);
        for (Map.Entry<CleaningCount, String> cause : named.entrySet()) {
            long count = tally.count(cause.getKey());
            if (count > 0 || (cause.getKey() == CleaningCount.OVER_THE_LIMIT && limited)) {
                causes.add(count + cause.getValue());
            }
            rest -= count;
        }
        if (rest > 0) {
            causes.add(rest + " were dropped for other reasons, which the trials table gives");
        }
        return " Of " + Text.count(tally.count(CleaningCount.TRIALS), "epoch") + ", " + tally.count(CleaningCount.KEPT)
                + " were kept" + (causes.isEmpty() ? "." : "; " + Text.series(causes) + ".");
    }

    public String inclusion() {
        Inclusion inclusion = Inclusion.of(findings.study());
        return "Subjects needed "
                + (cleaning.continuous()
                        ? ""
                        : cleaning.averaged()
                                ? "an average of every condition, from " + Text.count(inclusion.minEpochs(), "trial")
                                        + " or more where its file said, and "
                                : Text.count(inclusion.minEpochs(), "epoch") + " in every condition and ")
                + "at most "
                + Text.percent(inclusion.maxBadShare()) + " bad channels"
                + inclusion
                        .minRetainedShare()
                        .describe(share -> ", and had to keep " + Text.percent(share) + " of each block's trials")
                + ".";
    }

    private String sequences() {
        return (cleaning.averaged() ? " Each stored epoch was an average." : "")
                + rules(cleaning.sequences().precededBy(), "after")
                + rules(cleaning.sequences().followedBy(), "before");
    }

    private static String rules(Map<String, List<String>> rules, String side) {
        return rules.entrySet().stream()
                .map(rule -> " Trials of " + rule.getKey() + " counted only directly " + side + " "
                        + String.join(" or ", rule.getValue()) + ".")
                .collect(Collectors.joining());
    }
}
