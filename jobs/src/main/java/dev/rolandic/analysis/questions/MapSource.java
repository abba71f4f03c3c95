package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import java.util.Arrays;
import java.util.List;

/** A session table that holds a measure at every time or frequency. */
enum MapSource {
    ERSP(Table.SIGNAL_ERSP, "change"),
    AVERAGES(Table.SIGNAL_AVERAGES, "amplitude"),
    SPECTRA(Table.SIGNAL_SPECTRA, "power"),
    TRIAL_POWER(Table.TRIAL_MAPS, "beta"),
    TRIAL_VOLTAGE(Table.TRIAL_MAPS, "beta");

    final Table table;
    final String measure;

    MapSource(Table table, String measure) {
        this.table = table;
        this.measure = measure;
    }

    private Field.OfFloats column() {
        return switch (this) {
            case ERSP -> TESTED_DB;
            case AVERAGES -> SAMPLES;
            case SPECTRA -> POWER_DB;
            case TRIAL_POWER, TRIAL_VOLTAGE -> VALUES;
        };
    }

    /**
     * The tested points of a map, with the times of one frequency together.
     *
     * @param frequenciesHz none for a time course
     * @param timesSeconds none for a spectrum
     * @param places of the points among the stored values
     */
    record Axes(double[] frequenciesHz, double[] timesSeconds, int[] places, String unit) {
        int frequencies() {
            return Math.max(1, frequenciesHz.length);
        }

        int times() {
            return Math.max(1, timesSeconds.length);
        }
    }

    boolean has(Row row) {
        return table != Table.TRIAL_MAPS || row.has(FREQUENCIES_HZ) == (this == TRIAL_POWER);
    }

    Axes axes(Row row, Range testedSeconds, Range testedHz) {
        double[] hz =
                row.holds(FREQUENCIES_HZ) && row.has(FREQUENCIES_HZ) ? row.doubles(FREQUENCIES_HZ) : new double[0];
        int count = row.floats(column()).length / Math.max(1, hz.length);
        double[] seconds = this == SPECTRA
                ? new double[0]
                : this == AVERAGES ? Waves.times(row) : Arrays.copyOf(Waves.steps(row, column()), count);
        int[] frequencies = hz.length == 0 ? new int[] {0} : testedHz.indices(hz);
        int[] times = seconds.length == 0 ? new int[] {0} : testedSeconds.indices(seconds);
        return new Axes(
                Arrays.stream(hz).filter(testedHz::contains).toArray(),
                // Without its rounding error, the time of the event is 0.
                Arrays.stream(seconds)
                        .filter(testedSeconds::contains)
                        .map(time -> Math.rint(time * 1e5) / 1e5 + 0.0)
                        .toArray(),
                Arrays.stream(frequencies)
                        .flatMap(f -> Arrays.stream(times).map(t -> f * count + t))
                        .toArray(),
                row.holds(UNIT) ? row.text(UNIT) : "dB");
    }

    /** The mean of some rows at the tested points. */
    float[] mean(List<Row> rows, Axes axes) {
        float[] mean = new float[axes.places.length];
        for (Row row : rows) {
            float[] values = row.floats(column());
            for (int i = 0; i < mean.length; i++) {
                mean[i] += values[axes.places[i]] / rows.size();
            }
        }
        return mean;
    }
}
