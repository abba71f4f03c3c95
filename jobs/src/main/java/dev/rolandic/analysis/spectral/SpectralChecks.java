package dev.rolandic.analysis.spectral;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import java.util.Arrays;

/** Tests the settings of spectra and ERSP against the filter and the epoch. */
public record SpectralChecks(Study study, Settings settings) {
    /** Frequencies × times. Beyond this, one subject's maps alone would take gigabytes. */
    private static final int MAX_MAP_CELLS = 200_000;

    public SpectralChecks(Study study) {
        this(study, study.settings());
    }

    void spectra() {
        SpectraSettings spectra = SpectraSettings.of(study);
        if (settings.isAuto("spectra.band") && spectra.frequenciesHz().length < 4) {
            settings.problem(
                    "filter.band",
                    "the spectra take its part within 3 to 40 Hz, which holds fewer than four frequencies. Widen it, lengthen spectra.segment, or set spectra.band");
        } else if (!Cleaning.of(study).passbandHz().contains(spectra.bandHz())) {
            settings.problem(
                    "spectra.band",
                    "it reaches beyond filter.band, where the 1/f fit would follow the filter. Narrow it, or write auto");
        } else if (spectra.frequenciesHz().length < 4) {
            settings.problem(
                    "spectra.band", "it holds fewer than four frequencies. Widen it, or lengthen spectra.segment");
        }
        if (spectra.windowSeconds() > Cleaning.of(study).windowSeconds().length()) {
            settings.problem("spectra.segment", "it is longer than the epoch. Shorten it, or widen epochs.window");
        }
    }

    /** Whether the ERSP can be computed. */
    public boolean ersp() {
        ErspSettings ersp = ErspSettings.of(study);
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

    /** The setting that decides a band which follows the filter by default. */
    private String bandKey(String key) {
        return settings.isAuto(key) ? "filter.band" : key;
    }

    /** How to widen such a band, as the end of a message. */
    public String widen(String key) {
        return settings.isAuto(key)
                ? "widen filter.band, which " + key + " follows within 3 to 40 Hz unless it is set"
                : "widen " + key + " and filter.band";
    }
}
