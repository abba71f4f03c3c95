package dev.rolandic.analysis.spectral;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Epochs;
import dev.rolandic.spectral.Spectrum;
import dev.rolandic.spectral.Welch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Each component's spectrum and its 1/f background, over all conditions, and its spectrum in each. */
public record SpectraStep(SpectraSettings settings) implements SessionStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("spectra", 1)
                .reading(Table.TRIALS, Table.EPOCHS, Table.DECOMPOSITIONS, Table.COMPONENTS)
                .writing(Table.SPECTRA, Table.CONDITION_SPECTRA);
    }

    @Override
    public List<Row> run(SessionData data) {
        List<Row> rows = new ArrayList<>(rows(
                Table.SPECTRA,
                Decomposition.activations(data),
                (row, spectrum) -> row.with(BACKGROUND_DB, spectrum.background())));
        Decomposition.activationsByCondition(data)
                .forEach((condition, trials) -> rows.addAll(
                        rows(Table.CONDITION_SPECTRA, trials, (row, spectrum) -> row.with(CONDITION, condition))));
        return rows;
    }

    private List<Row> rows(Table table, Epochs epochs, BiFunction<Row, Spectrum, Row> finish) {
        List<Spectrum> spectra = Welch.spectra(epochs, settings.frequenciesHz(), settings.windowSeconds());
        return IntStream.range(0, spectra.size())
                .mapToObj(i -> finish.apply(
                        table.row()
                                .with(COMPONENT, i + 1)
                                .with(FREQUENCIES_HZ, spectra.get(i).frequenciesHz())
                                .with(POWER_DB, spectra.get(i).decibels()),
                        spectra.get(i)))
                .toList();
    }

    @Override
    public Optional<Bandwidth> bandwidth(Study study) {
        return Optional.of(new Bandwidth(
                "spectra.band", settings.bandHz().to(), study.settings().isAuto("spectra.band")));
    }

    @Override
    public String methods(Findings findings) {
        return "Spectra (" + settings.bandHz().describe("Hz")
                + ") were estimated by Welch's method (Welch 1967) with Hamming windows of "
                + Text.number(settings.windowSeconds())
                + " s that overlapped by half.";
    }
}
