package dev.rolandic.subject;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.spectral.Spectrum;
import dev.rolandic.spectral.Welch;
import dev.rolandic.study.SpectraSettings;
import java.util.List;
import java.util.stream.IntStream;

/** Each component's spectrum and its 1/f background, over all conditions. */
public record SpectraStep(SpectraSettings settings) implements SubjectStep {
    @Override
    public String name() {
        return "spectra";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Table> reads() {
        return List.of(Table.EPOCHS, Table.DECOMPOSITIONS, Table.COMPONENTS);
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.SPECTRA);
    }

    @Override
    public List<Row> run(SubjectData data) {
        List<Spectrum> spectra = Welch.spectra(data.activations(), settings.frequenciesHz(), settings.windowSeconds());
        return IntStream.range(0, spectra.size())
                .mapToObj(i -> Table.SPECTRA
                        .row()
                        .with("component", i + 1)
                        .with("frequencies_hz", spectra.get(i).frequenciesHz())
                        .with("power_db", spectra.get(i).decibels())
                        .with("background_db", spectra.get(i).background()))
                .toList();
    }
}
