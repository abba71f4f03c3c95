package dev.rolandic.analysis.measures;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.NameChecks;
import dev.rolandic.analysis.erp.ErpChecks;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.analysis.spectral.SpectralChecks;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.engine.Heap;
import dev.rolandic.head.StandardSites;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.settings.Settings;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** Tests the sections power, time-frequency and coupling against the epoch and the filter. */
final class MeasureChecks {
    /** What a row of measures takes on the driver while its table and its CSV file are written. */
    private static final long BYTES_PER_ROW = 1000;

    private static final int FEWEST_FITTED = 8;

    private final Study study;
    private final Settings settings;
    private final Cleaning cleaning;

    MeasureChecks(Study study) {
        this.study = study;
        settings = study.settings();
        cleaning = Cleaning.of(study);
    }

    /** What every measure of rhythms needs. */
    private void singleEpochs(String section) {
        if (cleaning.averaged()) {
            settings.problem(section, "it needs single epochs, and these are averages. Remove the section");
        } else if (cleaning.continuous()) {
            settings.problem(
                    "conditions",
                    "there is none. Name each with its event codes, or write rest.segment = 2 s for recordings without trials");
        }
    }

    void power() {
        PowerSettings power = PowerSettings.of(study);
        double[] frequenciesHz = power.frequenciesHz();
        singleEpochs(PowerSettings.SECTION);
        ErpChecks.outside(power.windowSeconds(), cleaning.windowSeconds())
                .ifPresent(fault -> settings.problem("power.window", fault));
        if (power.segmentSeconds() > power.windowSeconds().length() + 1e-9) {
            settings.problem(
                    "power.segment",
                    "it is longer than the " + Text.number(power.windowSeconds().length())
                            + " s that each epoch gives. Shorten it, or write auto");
        }
        if (power.taper() == PowerSettings.Taper.MULTITAPER) {
            tapers(power.segmentSeconds(), power.bandwidthHz());
        }
        bands(frequenciesHz);
        power.fitHz()
                .given()
                .filter(band ->
                        !cleaning.passbandHz().contains(band) || band.indices(frequenciesHz).length < FEWEST_FITTED)
                .ifPresent(
                        band -> settings.problem(
                                "power.fit.band",
                                "it needs " + FEWEST_FITTED
                                        + " frequencies of the spectrum and must lie inside filter.band. Change it, or write off"));
        power.alphaHz()
                .given()
                .filter(band -> !power.fitHz().orElse(cleaning.passbandHz()).contains(band)
                        || band.indices(frequenciesHz).length < 3)
                .ifPresent(
                        band -> settings.problem(
                                "power.peak-alpha",
                                "it needs 3 frequencies of the spectrum and must lie inside filter.band and power.fit.band. Change it, or write off"));
    }

    private void tapers(double seconds, double bandwidthHz) {
        if (seconds * bandwidthHz < 2 - 1e-9 || seconds * bandwidthHz > 40) {
            settings.problem(
                    "power.bandwidth",
                    "with segments of " + Text.number(seconds) + " s it must be "
                            + new Range(2 / seconds, 40 / seconds).describe("Hz") + ". Change either");
        }
    }

    private void bands(double[] frequenciesHz) {
        PowerSettings.namedBands(settings).forEach((name, band) -> {
            if (!cleaning.passbandHz().contains(band)) {
                settings.warn("The band " + name
                        + " of power.bands is not measured, since filter.band does not pass all of it.");
            } else if (PowerSettings.inBand(band, frequenciesHz).length == 0) {
                settings.problem(
                        "power.bands", name, "it holds no frequency of the spectrum. Widen it, or use longer segments");
            }
        });
    }

    void coupling() {
        CouplingSettings coupling = CouplingSettings.of(study);
        singleEpochs(CouplingSettings.SECTION);
        ErpChecks.outside(coupling.windowSeconds(), cleaning.windowSeconds())
                .ifPresent(fault -> settings.problem("coupling.window", fault));
        tapers(coupling.windowSeconds().length(), coupling.bandwidthHz());
        bands(coupling.frequenciesHz());
        if (coupling.bandsHz().isEmpty()) {
            settings.problem("power.bands", "coupling needs a band that filter.band passes. Name one");
        }
        if (Signals.of(study).clusters().keySet().stream().anyMatch(coupling::takes)) {
            settings.warn("Signals that are k-means clusters are paired only with each other in coupling.");
        }
    }

    void change() {
        singleEpochs(ChangeStep.SECTION);
        if (study.has("statistics.bands") && !study.has("mu")) {
            settings.warn(
                    "statistics.bands applies to the mu components. The signals' bands are those of time-frequency.bands.");
        }
        if (cleaning.states().isGiven()) {
            settings.problem(
                    ChangeStep.SECTION,
                    "it measures from a baseline before an event, which segments of rest lack. Remove the section");
        } else if (new SpectralChecks(study).ersp()) {
            ErspSettings ersp = ErspSettings.of(study);
            StatisticsSettings statistics = ErspSettings.statistics(study);
            ChangeStep.bands(study).forEach((name, band) -> {
                if (!ersp.wavelets().bandHz().contains(band)
                        || band.indices(ersp.wavelets().frequenciesHz()).length == 0) {
                    settings.problem(
                            "time-frequency.bands",
                            name,
                            "the wavelets cover " + ersp.wavelets().bandHz().describe("Hz")
                                    + ". Move it, write off, or " + new SpectralChecks(study).widen("ersp.band"));
                }
            });
            statistics.windowsSeconds().forEach((name, window) -> {
                if (!ersp.coveredSeconds().contains(window) || window.indices(ersp.timesSeconds()).length == 0) {
                    settings.problem(
                            "statistics.windows",
                            name,
                            "the wavelets cover " + ersp.coveredSeconds().describe("s")
                                    + ". Move it inside, or widen epochs.window");
                }
            });
        }
    }

    /** The names in coupling.among, once the channels are known. */
    void among(Preparation prepared) {
        Signals signals = Signals.of(study);
        List<String> others = CouplingSettings.of(study).among().stream()
                .filter(name ->
                        signals.names().stream().map(StandardSites::key).noneMatch(StandardSites.key(name)::equals))
                .toList();
        if (signals.hasEveryChannel()) {
            NameChecks.requireChannels(
                    study, "coupling.among", others, prepared.survey().readable());
        } else {
            settings.requireKnown(
                    "coupling.among", others, new LinkedHashSet<>(signals.names()), "signal", StandardSites::key);
        }
    }

    /** Refuses a study whose table of measures would not fit the driver, given a session's rows for so many signals. */
    void size(Preparation prepared, LongUnaryOperator rowsPerSession) {
        long rows = prepared.plan().cohort().analysed().stream()
                .mapToLong(person -> rowsPerSession.applyAsLong(signals(prepared, person)))
                .sum();
        long megabytes = Heap.megabytesFor(rows * BYTES_PER_ROW);
        if (megabytes > Heap.own().megabytes()) {
            settings.problem(
                    Signals.SECTION,
                    "measures.csv would have " + rows + " rows, which need a heap of " + megabytes
                            + " MB, and there are " + Heap.own().megabytes()
                            + " MB. Name fewer channels, or raise ROLANDIC_HEAP or the driver's memory");
        }
    }

    private long signals(Preparation prepared, Participant person) {
        Signals signals = Signals.of(study);
        Cleaning own = Cleaning.of(study.at(person));
        return signals.names().size()
                + prepared.survey()
                        .readable(person)
                        .limit(signals.hasEveryChannel() ? 1 : 0)
                        .flatMap(recording -> recording.channels().stream())
                        .filter(channel -> own.typeOf(channel) == ChannelType.EEG)
                        .count();
    }
}
