package dev.rolandic.analysis.signals;

import static dev.rolandic.lake.Columns.*;

import com.typesafe.config.ConfigValue;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.spectral.SpectraSettings;
import dev.rolandic.analysis.spectral.SpectralChecks;
import dev.rolandic.artefact.Label;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.report.Page;
import dev.rolandic.settings.Fields;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.stats.Contrasts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The components with a well-fitting dipole near a place, a spectral peak in a band, and no artefact label.
 *
 * @param nearMm in MNI space
 * @param heightDb the least of the peak over the 1/f background
 */
record PlacedComponents(
        String name, List<Double> nearMm, double withinMm, Range peakHz, double heightDb, double residualVariance)
        implements ComponentRule {
    /** The knee of a spectrum without any rhythm can stand 1 to 2 dB over a straight background. */
    private static final double HEIGHT_DB = 2.5;

    private static final double RESIDUAL_VARIANCE_SHARE = 0.2;
    private static final Range ALPHA_HZ = new Range(7, 13);

    /** The rules that a study can ask for by name, beside mu. */
    static final List<PlacedComponents> SHIPPED = List.of(
            new PlacedComponents(
                    "left-auditory-alpha",
                    List.of(-52.0, -32.0, 8.0),
                    25,
                    ALPHA_HZ,
                    HEIGHT_DB,
                    RESIDUAL_VARIANCE_SHARE),
            new PlacedComponents(
                    "right-auditory-alpha",
                    List.of(52.0, -32.0, 8.0),
                    25,
                    ALPHA_HZ,
                    HEIGHT_DB,
                    RESIDUAL_VARIANCE_SHARE),
            new PlacedComponents(
                    "frontal-theta", List.of(0.0, 20.0, 40.0), 30, new Range(4, 8), HEIGHT_DB, RESIDUAL_VARIANCE_SHARE),
            new PlacedComponents(
                    "occipital-alpha", List.of(0.0, -78.0, 15.0), 35, ALPHA_HZ, HEIGHT_DB, RESIDUAL_VARIANCE_SHARE));

    static PlacedComponents read(String name, ConfigValue value) {
        Fields fields = Fields.of(value, "near", "within", "peak", "height", "residual-variance");
        return new PlacedComponents(
                name,
                fields.get("near", SignalEntries::position),
                fields.get("within", Values.quantity(Unit.MILLIMETRES, 1, 200)),
                fields.get("peak", Values.range(Unit.HERTZ, 0.1, 2000)),
                fields.get("height", Values.quantity(Unit.DECIBELS, 0, 100), HEIGHT_DB),
                fields.get("residual-variance", Values.quantity(Unit.SHARE, 0, 1), RESIDUAL_VARIANCE_SHARE));
    }

    PlacedComponents named(String other) {
        return new PlacedComponents(other, nearMm, withinMm, peakHz, heightDb, residualVariance);
    }

    @Override
    public Optional<String> fault(Study study) {
        SpectraSettings spectra = SpectraSettings.of(study);
        return spectra.bandHz().contains(peakHz) && peakHz.indices(spectra.frequenciesHz()).length > 0
                ? Optional.empty()
                : Optional.of("its peak, " + peakHz.describe("Hz") + ", does not lie on the components' spectra, "
                        + spectra.bandHz().describe("Hz") + ". Move it, or "
                        + new SpectralChecks(study).widen("spectra.band"));
    }

    @Override
    public int[] members(SessionData data) {
        return IntStream.range(0, data.rows(Table.DIPOLES).size())
                .filter(i -> {
                    Row dipole = data.rows(Table.DIPOLES).get(i);
                    return dipole.flag(IN_BRAIN)
                            && dipole.number(RESIDUAL_VARIANCE) <= residualVariance
                            && Positions.of(dipole).distance(SignalEntries.point(nearMm)) <= withinMm
                            && Stream.of(Label.BRAIN, Label.OTHER)
                                    .map(Text::label)
                                    .anyMatch(data.rows(Table.COMPONENT_LABELS)
                                            .get(i)
                                            .text(LABEL)::equals)
                            && hasPeak(data.rows(Table.SPECTRA).get(i));
                })
                .toArray();
    }

    /** The flank of a neighbouring band's peak does not count. */
    private boolean hasPeak(Row spectrum) {
        double[] over = Contrasts.difference(spectrum.doubles(POWER_DB), spectrum.doubles(BACKGROUND_DB));
        return Arrays.stream(peakHz.indices(spectrum.doubles(FREQUENCIES_HZ)))
                .anyMatch(f -> over[f] >= heightDb
                        && over[f] >= over[Math.max(0, f - 1)]
                        && over[f] >= over[Math.min(over.length - 1, f + 1)]);
    }

    @Override
    public String describe() {
        return "the components not labelled as artefacts with a dipole within " + Text.number(withinMm) + " mm of MNI "
                + Page.position(SignalEntries.point(nearMm)) + ", a residual variance up to "
                + Text.percent(residualVariance) + " and a peak of " + Text.number(heightDb) + " dB or more at "
                + peakHz.describe("Hz") + " (“" + name + "”)";
    }
}
