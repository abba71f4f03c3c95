package dev.rolandic.subject;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.recording.Channel;
import dev.rolandic.signal.Resampler;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.FeatureSettings;
import dev.rolandic.study.Study;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The highest frequency that a study needs from its recordings, and the setting that asks for it.
 *
 * @param auto whether that setting follows filter.band
 */
record Bandwidth(String key, double hz, boolean auto) implements Serializable {
    /** A filter edge closer to Nyquist than this would need a very long filter. */
    private static final double ROOM_HZ = 0.25;

    private Bandwidth(String key, double hz) {
        this(key, hz, false);
    }

    public static Bandwidth of(Study study, Set<String> steps) {
        Range passband = study.cleaning().passbandHz();
        return Stream.of(
                        new Bandwidth("filter.band", Double.isFinite(passband.to()) ? passband.to() : passband.from()),
                        new Bandwidth(
                                "features.bands",
                                steps.contains("features")
                                                && study.features().usesEeg()
                                                && study.features().measure() != FeatureSettings.Measure.SAMPLES
                                        ? Arrays.stream(study.features().frequenciesHz())
                                                .max()
                                                .orElse(0)
                                        : 0),
                        new Bandwidth(
                                "envelopes.bands",
                                steps.contains("envelopes")
                                        ? study.envelopes().bandsHz().values().stream()
                                                .mapToDouble(Range::to)
                                                .max()
                                                .orElse(0)
                                        : 0),
                        new Bandwidth(
                                "erp.low-pass",
                                steps.contains("averages")
                                        ? study.erp().averaging().lowPassHz()
                                        : 0),
                        new Bandwidth(
                                "spectra.band",
                                steps.contains("spectra")
                                        ? study.spectra().bandHz().to()
                                        : 0,
                                study.settings().isAuto("spectra.band")),
                        new Bandwidth(
                                "ersp.band",
                                steps.contains("ersp")
                                        ? study.ersp().wavelets().bandHz().to()
                                        : 0,
                                study.settings().isAuto("ersp.band")))
                .reduce((a, b) -> b.hz > a.hz ? b : a)
                .orElseThrow();
    }

    /** Why a recording's EEG cannot carry this frequency, and what to do; empty if it can. */
    Optional<String> problem(List<Channel> channels, Cleaning cleaning) {
        double storedHz = channels.stream()
                .filter(c -> cleaning.typeOf(c).isBrain())
                .mapToDouble(Channel::samplingRateHz)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double rateHz = cleaning.resampleHz() > 0 ? Math.min(cleaning.resampleHz(), storedHz) : storedHz;
        String wanted = Text.number(hz) + " Hz" + (auto ? ", to which auto reaches," : "");
        String lower = auto ? "Give filter.band a lower upper edge, or set " + key : "Lower it";
        if (hz > rateHz / 2 - ROOM_HZ) {
            return Optional.of(wanted + " is not below the Nyquist frequency, " + Text.number(rateHz / 2) + " Hz at "
                    + Text.number(rateHz) + " samples per second. " + lower
                    + (rateHz < storedHz ? ", or raise filter.resample" : ""));
        }
        boolean resampled = cleaning.resampleHz() > 0 && cleaning.resampleHz() != storedHz;
        return resampled && hz > Resampler.PASSBAND * rateHz / 2
                ? Optional.of(wanted + " is too near the Nyquist frequency, since resampling weakens all above "
                        + Text.number(Resampler.PASSBAND * rateHz / 2) + " Hz. " + lower
                        + ", or change filter.resample")
                : Optional.empty();
    }
}
