package dev.rolandic.analysis.classify;

import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.classify.Labelling;
import dev.rolandic.cohort.Study;
import dev.rolandic.head.StandardSites;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.spectral.Grid;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The rows that classifiers see.
 *
 * @param streams those that any feature set needs; mu is made of components
 * @param montage the 10-05 sites that channels are interpolated to; none for the recorded ones
 * @param positive the condition that is positive in epoch rows
 */
public record FeatureSettings(
        List<String> streams,
        Rows rows,
        double rateHz,
        Range windowSeconds,
        Measure measure,
        Map<String, Range> bandsHz,
        double powerSeconds,
        List<String> montage,
        boolean scaleRuns,
        Labelling labelling,
        String positive)
        implements Serializable {
    public static final String FNIRS = "fnirs";
    public static final String CHANNELS = "channels";
    public static final String COMPONENTS = "components";
    public static final String MU = "mu";

    private static final List<String> TEN_TWENTY =
            List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ", -1));

    /** What one row is. */
    public enum Rows {
        TIME,
        EPOCHS,
        PEOPLE
    }

    /** What is measured of EEG. */
    public enum Measure {
        BAND_POWER,
        SPECTRUM,
        SAMPLES
    }

    /** The feature sets, each as its streams joined by a plus. */
    static List<String> sets(Settings settings) {
        Values.Reader<String> stream = Values.oneOf(List.of(FNIRS, CHANNELS, COMPONENTS, MU));
        return settings.get(
                "features.sets",
                Values.or(
                        "auto",
                        List.of(settings.has(FNIRS) ? FNIRS : CHANNELS),
                        Values.several(set -> Arrays.stream(Values.text(set).split("\\+", -1))
                                .map(name -> stream.read(ConfigValueFactory.fromAnyRef(name)))
                                .distinct()
                                .collect(Collectors.joining("+")))));
    }

    public static List<String> streamsOf(String set) {
        return List.of(set.split("\\+", -1));
    }

    public static FeatureSettings of(Study study) {
        return study.section(FeatureSettings.class, settings -> read(settings, Cleaning.of(study)));
    }

    static FeatureSettings read(Settings settings, Cleaning cleaning) {
        Values.Reader<Range> times = Values.range(Unit.SECONDS, -600, 600);
        Range epoch = cleaning.windowSeconds();
        Rows rows = settings.get("features.rows", Values.constant(Rows.class));
        Optional<Range> span = settings.get(
                "labels.span", Values.or("auto", Optional.empty(), value -> Optional.of(times.read(value))));
        return new FeatureSettings(
                sets(settings).stream()
                        .flatMap(set -> streamsOf(set).stream())
                        .map(stream -> stream.equals(MU) ? COMPONENTS : stream)
                        .distinct()
                        .sorted(Comparator.reverseOrder())
                        .toList(),
                rows,
                settings.get("features.rate", Values.quantity(Unit.HERTZ, 0.01, 1000)),
                settings.get(
                        "features.window",
                        Values.or(
                                "auto",
                                new Range(cleaning.continuous() ? epoch.from() : Math.max(0, epoch.from()), epoch.to()),
                                times)),
                settings.get("features.measure", Values.constant(Measure.class)),
                settings.each("features.bands", Values.range(Unit.HERTZ, 0.1, 2000)),
                settings.get("features.segment", Values.quantity(Unit.SECONDS, 0.05, 60)),
                settings.get(
                        "features.montage",
                        Values.or(
                                "recorded",
                                List.<String>of(),
                                Values.or("10-20", TEN_TWENTY, Values.several(FeatureSettings::site)))),
                settings.get("features.scale-runs", Values::flag) && rows != Rows.PEOPLE,
                new Labelling(
                        settings.get("labels.match", Values::texts),
                        span.orElse(null),
                        settings.get("labels.merge", Values.quantity(Unit.SECONDS, 0, 600)),
                        settings.get("labels.shift", Values.quantity(Unit.SECONDS, -600, 600))),
                settings.get(
                        "labels.positive",
                        Values.or(
                                "auto",
                                cleaning.conditions().keySet().stream()
                                        .findFirst()
                                        .orElse(""),
                                Values::text)));
    }

    private static String site(ConfigValue name) {
        return StandardSites.find(Values.text(name))
                .orElseThrow(() -> new InputException("\"" + Values.text(name)
                        + "\" is not a 10-05 site. Write recorded, 10-20, or a list such as [Fz, C3, C4]"))
                .name();
    }

    /** The same rows, before their run is standardised. */
    public FeatureSettings unscaled() {
        return new FeatureSettings(
                streams,
                rows,
                rateHz,
                windowSeconds,
                measure,
                bandsHz,
                powerSeconds,
                montage,
                false,
                labelling,
                positive);
    }

    public boolean interpolates() {
        return streams.contains(CHANNELS) && !montage.isEmpty();
    }

    public boolean usesEeg() {
        return streams.contains(CHANNELS) || streams.contains(COMPONENTS);
    }

    /** The frequencies that power is measured at. */
    public double[] frequenciesHz() {
        return bandsHz.values().stream()
                .flatMapToDouble(band -> Arrays.stream(Grid.multiples(band, 1 / powerSeconds)))
                .distinct()
                .sorted()
                .toArray();
    }
}
