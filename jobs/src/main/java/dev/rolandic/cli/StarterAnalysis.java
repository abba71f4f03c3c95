package dev.rolandic.cli;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.erp.AveragesStep;
import dev.rolandic.head.DipoleFitter;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.signal.Resampler;
import dev.rolandic.stats.Descriptive;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The analysis that suits the recordings that were found, as the settings of a first study file. */
record StarterAnalysis(
        List<RecordingOutline> recordings, EventCodes codes, boolean statesLineFrequency, StudyKind kind) {

    /** The kind of study that the recordings suggest. */
    StarterAnalysis(List<RecordingOutline> recordings, EventCodes codes, boolean statesLineFrequency) {
        this(recordings, codes, statesLineFrequency, StudyKind.suggestedBy(recordings, codes));
    }

    /** Begins each comment that asks for something that the recordings do not say. */
    static final String ASK = "# FILL IN: ";

    /** The dipoles keep enough electrodes even if a quarter are bad, as inclusion.max-bad-channels allows. */
    private static final int FEWEST_FOR_MU = DipoleFitter.MIN_ELECTRODES * 4 / 3;

    /** The mean of fewer channels holds much of each one's signal. */
    private static final int FEWEST_FOR_AVERAGE_REFERENCE = 16;

    private static final double BETA_TOP_HZ = 30;

    private static final String QUESTIONS = """

            # Family-wise corrections, which a clear effect passes even in six people. The false discovery rate (fdr) may not.
            statistics { correction = cluster-mass, means-correction = max-t }

            # Your own questions, as formulas over the participants table, condition and session. For example:
            # questions.age { model = "~ age + group", test = age }
            """;

    String text() {
        return switch (kind()) {
            case NIRS -> nirs();
            case INTRACRANIAL -> intracranial() + inclusion();
            case AVERAGES -> erp(true);
            case REST -> rest() + QUESTIONS;
            case ERP -> erp(false) + inclusion();
            case RHYTHMS -> rhythms() + QUESTIONS + inclusion();
        };
    }

    private double typical(ToDoubleFunction<RecordingOutline> measure) {
        return Descriptive.median(recordings.stream().mapToDouble(measure).toArray());
    }

    private Optional<Range> stored() {
        return StudyKind.storedSeconds(recordings);
    }

    private DoubleStream ratesHz() {
        return recordings.stream()
                .mapToDouble(RecordingOutline::rateHz)
                .filter(hz -> hz > 0)
                .map(Cleaning::nominalRateHz);
    }

    private double slowestHz() {
        return ratesHz().min().orElse(Double.POSITIVE_INFINITY);
    }

    /** A whole frequency up to the wanted one that the slowest recording carries, resampled or not. */
    private double topHz(double wantedHz) {
        return Math.min(wantedHz, Math.floor(Resampler.PASSBAND * Math.floor(slowestHz()) / 2));
    }

    private static String seconds(Range range) {
        return "[" + Text.number(range.from()) + " s, " + Text.number(range.to()) + " s]";
    }

    private String line() {
        return statesLineFrequency ? "  # The mains frequency that the BIDS sidecars state.\n  line = auto\n" : "";
    }

    /** Recordings are resampled if their rates differ, or exceed the highest that is of use. */
    private String filter(String band, double highestHz, String line) {
        boolean resample = ratesHz().distinct().count() > 1 || ratesHz().anyMatch(hz -> hz > highestHz);
        return "filter {\n  band = " + band + "\n  resample = "
                + (resample ? Text.number(Math.floor(Math.min(highestHz, slowestHz()))) + " Hz" : "off") + "\n" + line
                + "}\n\n";
    }

    /** The continuous stage removes line noise, which is otherwise left to a notch. */
    private String cleanAndFilter(String band, double highestHz) {
        if (stored().isPresent()) {
            return filter(band, highestHz, line());
        }
        return "# Line noise, bad channels and bad segments are found in the continuous EEG. tables/quality.csv says what they cost.\nclean {\n"
                + "  # An ICA of its own takes these out. With few channels, the EOG is regressed out instead.\n  ica.remove = [eye, muscle, heart]\n"
                + "  # PREP's own limits, 1% and 0.75, also take channels over tense muscles, which ICA can clean.\n  channels { correlation-share = 20%, ransac = 0.5 }\n"
                + "  # A large blink reaches a quarter of the channels, and should not cost its trial.\n  segments.channels = 50%\n"
                + "  # Write true for overt speech.\n  muscle.bss-cca = false\n}\n\n" + filter(band, highestHz, "");
    }

    /** Stored epochs are too short for a high-pass. */
    private String band(double fromHz, double toHz) {
        return "[" + (stored().isPresent() && fromHz < 3 ? "off" : Text.number(fromHz) + " Hz") + ", "
                + Text.number(topHz(toHz)) + " Hz]";
    }

    private String reference() {
        return typical(recording -> recording.count(ChannelType.EEG)) >= FEWEST_FOR_AVERAGE_REFERENCE
                ? "  reference = average\n"
                : "  # There are too few channels for an average reference.\n  reference = recorded\n";
    }

    private String epochsForIca(Range window) {
        return "epochs {\n  window = " + seconds(window) + "\n" + reference()
                + "  # High enough to leave blinks in for ICA to separate.\n  reject = 500 uV\n}\n\n";
    }

    private String inclusion() {
        int most = codes.mostPerSession();
        if (!codes.markTrials()) {
            return "\n" + ASK + "if a session has fewer than " + EventCodes.MIN_EPOCHS
                    + " trials of a condition, the fewest that you accept.\n# inclusion.min-epochs = "
                    + EventCodes.MIN_EPOCHS + "\n";
        }
        return most >= EventCodes.MIN_EPOCHS
                ? ""
                : "\n# A session has no code more than about " + Text.count(most, "time") + ", so the usual minimum of "
                        + EventCodes.MIN_EPOCHS + " would exclude everyone.\n# Means of so few trials are noisy.\n"
                        + "inclusion.min-epochs = " + Math.max(1, most / 2) + "\n";
    }

    private String rhythms() {
        String analysis;
        if (typical(RecordingOutline::placedChannels) < FEWEST_FOR_MU) {
            analysis = "# The mu analysis needs " + FEWEST_FOR_MU
                    + " EEG channels with positions. With channels.positions = \"cap.sfp\", add a section mu.\nica {}\nspectra {}\n";
        } else if (topHz(BETA_TOP_HZ) < BETA_TOP_HZ) {
            analysis =
                    "# The sampling rate is too low for the beta band of the mu analysis.\nica {}\nspectra {}\nsources {}\n";
        } else {
            analysis = """
                    # ICA, dipoles, clusters, the choice of mu components and their statistics.
                    mu {}
                    statistics.windows.task = [0.5 s, 2.5 s]
                    """;
        }
        return cleanAndFilter(band(3, 34), 256) + epochsForIca(StudyKind.RHYTHM_SECONDS)
                + "ersp.baseline = [-2 s, -1 s]\n\n"
                + "# The change of power at each channel, or in the signals that you name.\nsignals.channels = all\n"
                + (topHz(BETA_TOP_HZ) < BETA_TOP_HZ ? "time-frequency.bands.beta = off\n" : "") + "\n" + analysis;
    }

    private String rest() {
        double seconds = Math.min(2, stored().map(Range::length).orElse(2.0));
        return "# Each state is cut into segments, which are cleaned and measured as epochs are.\nrest.segment = "
                + Text.number(seconds) + " s\n\n"
                + cleanAndFilter(band(1, 40), 256) + "epochs {\n" + reference() + "  reject = 200 uV\n}\n\n"
                + "# Each channel, and any named mean, such as posterior { channels = [O1, Oz, O2] }.\nsignals.channels = all\n\n"
                + "# Band power, the aperiodic fit and peak alpha, in tables/measures.csv. Add coupling {} for connectivity.\npower {}\n";
    }

    private String erp(boolean averages) {
        Range window = stored().map(own -> averages || own.length() <= 2
                        ? own
                        : new Range(Math.max(-0.2, own.from()), Math.min(0.8, own.to())))
                .orElse(new Range(-0.2, 0.8));
        boolean baseline = !averages && window.from() <= -2 / slowestHz();
        String times = baseline ? seconds(new Range(Math.max(-0.2, window.from()), Math.min(0, window.to()))) : "off";
        String maps = DoubleStream.of(0.1, 0.2, 0.3, 0.4)
                .filter(window::contains)
                .mapToObj(time -> Text.number(time) + " s")
                .collect(Collectors.joining(", "));
        boolean averageReference = !averages && reference().contains("= average");
        return (averages
                        ? "# Stored averages are taken to be filtered, referenced and measured from a baseline already.\n"
                                + filter("off", Double.POSITIVE_INFINITY, "")
                        : cleanAndFilter(band(0.1, 40), 512))
                + "epochs {\n  window = " + seconds(window) + "\n"
                + (averages
                        ? "  reference = recorded\n  reject = off\n"
                        : reference()
                                + "  # A peak-to-peak limit is learnt for each session. A fixed one reads like 150 uV.\n  reject = auto\n")
                + "}\n\n# Averages of each condition, and grand averages.\nerp {\n  baseline = "
                + times
                + "\n  low-pass = off\n  reference = " + (averageReference ? "average" : "recorded") + "\n"
                + (typical(RecordingOutline::placedChannels) >= AveragesStep.FEWEST_FOR_DENSITY
                        ? "  csd = recorded\n"
                        : "  # Current source density needs " + AveragesStep.FEWEST_FOR_DENSITY
                                + " channels with positions.\n  csd = off\n")
                + "  maps = [" + (maps.isEmpty() ? Text.number((window.from() + window.to()) / 2) + " s" : maps) + "]\n"
                + "  # Name the peaks to measure and test, such as:\n"
                + "  # peaks.N1 { polarity = negative, window = [75 ms, 175 ms] }\n}\n\n"
                + "# Amplitudes and latencies in windows that were fixed beforehand, in tables/measures.csv. Take the # off to use them.\n"
                + "# erp-measures {\n#   baseline = " + times
                + "\n#   windows.p300 { window = [300 ms, 500 ms], polarity = positive }\n# }\n"
                + QUESTIONS.replace("\nstatistics", "\n# With erp-measures, take the # off this too.\n# statistics");
    }

    private String intracranial() {
        double top = topHz(150);
        boolean gamma = top >= 90;
        return (statesLineFrequency
                        ? "filter {\n" + line() + "}\n\n"
                        : "# Harmonics of the mains lie in high gamma. Name its frequency, 50 Hz or 60 Hz.\n# filter.line = 50 Hz\n\n")
                + "# Band amplitudes around each event. For speech, name the sound in voice.file.\nenvelopes {\n"
                + (gamma
                        ? "  bands.high-gamma = [70 Hz, " + Text.number(top) + " Hz]\n"
                        : "  # The sampling rate is too low for high gamma.\n  bands.high-gamma = off\n")
                + "  stimulus-window = [-1 s, 2 s]\n  baseline = [-1 s, -0.5 s]\n}\n\n"
                + "# Clusters of the responsive contacts' time courses.\nprofiles.band = "
                + (gamma ? "high-gamma" : "beta") + "\n";
    }

    private String nirs() {
        StringBuilder text = new StringBuilder(
                "# From intensities to haemoglobin. Add classify {} to tell the events from the rest.\nfnirs {\n");
        text.append(
                "  band = [0.01 Hz, " + Text.number(Math.min(0.5, Resampler.PASSBAND * slowestHz() / 2), 2) + " Hz]\n");
        if (recordings.stream().anyMatch(RecordingOutline::lacksDistances)) {
            text.append(
                    "  " + ASK + "the distance from source to detector, which the files do not give in a known unit.\n"
                            + "  # distance = 30 mm\n");
        }
        if (recordings.stream().anyMatch(RecordingOutline::lacksConcentrationUnit)) {
            text.append("  " + ASK
                    + "the unit of the stored concentrations, which is M, mM or uM.\n  # stored-unit = uM\n");
        }
        recordings.stream()
                .flatMap(recording -> recording.unknownWavelengthsNm().stream())
                .distinct()
                .sorted()
                .forEach(nm -> text.append("  " + ASK + "the extinction coefficients at " + Text.number(nm)
                        + " nm in 1/(cm M), which no built-in table has.\n  # coefficients.\"" + Text.number(nm)
                        + "\" = [HbO, HbR]\n"));
        return text + "}\n" + (codes.isEmpty() ? "" : glm());
    }

    private String glm() {
        if (codes.recurring().isEmpty()) {
            return "\n# For a map of activation, name the conditions above and take the # off the next line.\n# glm {}\n";
        }
        boolean onsetsOnly = recordings.stream()
                .anyMatch(recording -> recording.file().path().matches("(?is).*\\.nirs"));
        return "\n# Each condition's response at each long pair, in tables/measures.csv and on the probe's layout.\nglm {\n  "
                + (onsetsOnly
                        ? ASK + "how long an event lasts, which .nirs files do not state."
                        : "# How long an event lasts if its file does not say.")
                + "\n  # duration = 10 s\n}\n" + QUESTIONS.replace("correction = cluster-mass, ", "");
    }
}
