package dev.rolandic.group;

import dev.rolandic.erp.PeakWindow;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.stats.MeanCourse;
import dev.rolandic.subject.AveragesStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Grand averages with their peaks, and tests of each peak's window at each channel. */
public record ErpStep(AmplitudeTests tests, boolean averageReference) implements GroupStep {
    /** The group of a study without any, and what a joint ICA decomposes. */
    public static final String EVERYONE = "all";

    @Override
    public String name() {
        return "erp";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Table> reads() {
        return List.of(Table.AVERAGES);
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.ERP_AVERAGES, Table.ERP_PEAKS, Table.ERP_TESTS);
    }

    @Override
    public List<Row> run(GroupData data) {
        List<Row> rows = new ArrayList<>();
        for (Evoked evoked : Evoked.all(data, tests.settings().conditions(), averageReference)) {
            List<String> channels = evoked.cap().names();
            Map<String, List<MeanCourse>> byGroup = new TreeMap<>();
            Map<String, double[][]> amplitudes = new TreeMap<>();
            evoked.forEach(person -> {
                List<float[]> waves =
                        Arrays.stream(person.waves()).flatMap(Arrays::stream).toList();
                List<MeanCourse> courses = byGroup.computeIfAbsent(
                        Evoked.group(tests.people(), person.subject()),
                        group -> waves.stream().map(wave -> new MeanCourse()).toList());
                IntStream.range(0, waves.size()).forEach(i -> courses.get(i).add(Matrices.toDoubles(waves.get(i))));
                amplitudes.put(
                        person.subject(),
                        Arrays.stream(person.waves())
                                .map(own -> tests.means(own, evoked.times()))
                                .toArray(double[][]::new));
            });
            byGroup.forEach((group, courses) -> IntStream.range(0, courses.size())
                    .forEach(i -> {
                        int c = i % channels.size();
                        Row row = Waves.put(evoked.row(Table.ERP_AVERAGES), courses.get(i))
                                .with("group", group)
                                .with("condition", evoked.conditions().get(i / channels.size()))
                                .with("channel", channels.get(c))
                                .with(
                                        "position",
                                        evoked.cap().sites().isEmpty()
                                                ? null
                                                : evoked.cap().sites().get(c).toArray())
                                .with("subjects", courses.get(i).count())
                                .with("note", i > 0 ? null : evoked.note().orElse(null));
                        rows.add(row);
                        rows.addAll(peaks(row));
                    }));
            rows.addAll(tests.test(
                    Table.ERP_TESTS,
                    amplitudes,
                    tests.cells(
                            channels.size(),
                            (row, c) -> row.with("measure", evoked.measure()).with("channel", channels.get(c))),
                    false));
        }
        return rows;
    }

    private List<Row> peaks(Row average) {
        return tests.peaks().entrySet().stream()
                .map(named -> {
                    PeakWindow.Peak peak = named.getValue().in(average.doubles("samples"), Waves.times(average));
                    return AveragesStep.put(Table.ERP_PEAKS.row(), peak)
                            .from(average, "group", "condition", "measure", "channel", "subjects")
                            .with("peak", named.getKey())
                            .with("mean_amplitude", peak.mean());
                })
                .toList();
    }
}
