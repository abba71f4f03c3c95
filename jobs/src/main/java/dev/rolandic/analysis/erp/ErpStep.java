package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.erp.PeakWindow;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Request;
import dev.rolandic.stats.MeanCourse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Grand averages with their peaks, and tests of each peak's window at each channel. */
public record ErpStep(AmplitudeTests tests, boolean averageReference) implements GroupStep {
    /** The group of a study without any, and what a joint ICA decomposes. */
    public static final String EVERYONE = "all";

    @Override
    public Declaration declaration() {
        return Declaration.of("erp", 3)
                .reading(Table.AVERAGES)
                .writing(Table.ERP_AVERAGES, Table.ERP_PEAKS, Table.ERP_TESTS);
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
                                .with(GROUP, group)
                                .with(CONDITION, evoked.conditions().get(i / channels.size()))
                                .with(CHANNEL, channels.get(c))
                                .with(
                                        POSITION,
                                        evoked.cap().sites().isEmpty()
                                                ? null
                                                : evoked.cap().sites().get(c).toArray())
                                .with(SUBJECTS, courses.get(i).count())
                                .with(NOTE, i > 0 ? null : evoked.note().orElse(null));
                        rows.add(row);
                        rows.addAll(peaks(row));
                    }));
            rows.addAll(tests.test(
                    Table.ERP_TESTS,
                    amplitudes,
                    tests.cells(
                            channels.size(),
                            (row, c) -> row.with(MEASURE, evoked.measure()).with(CHANNEL, channels.get(c))),
                    false));
        }
        return rows;
    }

    /** The electrodes on which people with these caps are compared. */
    public static Electrodes sharedCap(List<Electrodes> caps) {
        Electrodes shared = Electrodes.common(caps);
        if (shared.names().size() < 2) {
            throw new InputException(
                    "The subjects' caps share fewer than two channels, and without positions none can be interpolated. Name each cap's layout in channels.positions.");
        }
        return shared;
    }

    /**
     * The warning for a study that asks for current source density and cannot have it.
     *
     * @param lacking the subjects with too few electrodes of their own, if others have enough
     */
    public static String withoutDensity(List<String> lacking) {
        return "Current source density is left out of the group results, since it needs "
                + AveragesStep.FEWEST_FOR_DENSITY
                + " good channels with a known position that all subjects share. "
                + (lacking.isEmpty()
                        ? "Name a file of positions in channels.positions"
                        : "There are too few in " + Text.list(lacking) + ". List those subjects in recordings.skip")
                + ", or write erp.csd = off.";
    }

    private List<Row> peaks(Row average) {
        return tests.peaks().entrySet().stream()
                .map(named -> {
                    PeakWindow.Peak peak = named.getValue().in(average.doubles(SAMPLES), Waves.times(average));
                    return AveragesStep.put(Table.ERP_PEAKS.row(), peak)
                            .from(average, GROUP, CONDITION, MEASURE, CHANNEL, SUBJECTS)
                            .with(PEAK, named.getKey())
                            .with(MEAN_AMPLITUDE, peak.mean());
                })
                .toList();
    }

    @Override
    public String methods(Findings findings) {
        return ErpMethods.tests(findings);
    }

    @Override
    public boolean isAskedFor(Request request) {
        return ErpAnalysis.isUsed(request.study());
    }

    @Override
    public List<String> forecast(Plan plan, Supplier<List<DryRun>> dryRuns) {
        return ErpOmissions.foreseen(plan, dryRuns.get());
    }
}
