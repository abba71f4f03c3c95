package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.cohort.People;
import dev.rolandic.engine.OrderedShuffles;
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
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Grand averages with their peaks, and tests of each peak's window at each channel. */
public record ErpStep(AmplitudeTests tests, boolean averageReference) implements GroupStep {
    /** The group of a study without any, and what a joint ICA decomposes. */
    public static final String EVERYONE = People.EVERYONE;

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
            JavaRDD<Evoked.Person> people = evoked.people(data).persist(StorageLevel.MEMORY_AND_DISK());
            Map<String, double[][]> amplitudes = new TreeMap<>(people.mapToPair(person -> new Tuple2<>(
                            person.subject(),
                            Arrays.stream(person.waves())
                                    .map(own -> tests.means(own, evoked.times()))
                                    .toArray(double[][]::new)))
                    .collectAsMap());
            for (Row average : grandAverages(evoked, people)) {
                rows.add(average);
                rows.addAll(peaks(average));
            }
            people.unpersist(false);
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

    /** One person's average of one condition at one channel. */
    private record Wave(String group, int condition, int channel, float[] samples) implements Serializable {}

    /** The rows of erp_averages. Each wave goes to the task that averages its kind, and only the means reach the driver. */
    private List<Row> grandAverages(Evoked evoked, JavaRDD<Evoked.Person> people) {
        int channels = evoked.cap().names().size();
        JavaRDD<Wave> waves = people.flatMap(person -> {
            String group = tests.people().group(person.subject());
            return IntStream.range(0, evoked.conditions().size() * channels)
                    .mapToObj(i ->
                            new Wave(group, i / channels, i % channels, person.waves()[i / channels][i % channels]))
                    .iterator();
        });
        return OrderedShuffles.group(
                        waves,
                        wave -> List.of(wave.group, wave.condition, wave.channel),
                        Math.min(channels, people.getNumPartitions()))
                .values()
                .map(alike -> grandAverage(evoked, alike))
                .collect()
                .stream()
                .sorted(Comparator.comparing((Row row) -> row.text(GROUP))
                        .thenComparingInt(row -> evoked.conditions().indexOf(row.text(CONDITION)))
                        .thenComparingInt(row -> evoked.cap().names().indexOf(row.text(CHANNEL))))
                .toList();
    }

    private static Row grandAverage(Evoked evoked, List<Wave> waves) {
        Wave first = waves.get(0);
        Electrodes cap = evoked.cap();
        return Waves.put(
                        evoked.row(Table.ERP_AVERAGES),
                        MeanCourse.of(waves.stream().map(wave -> Matrices.toDoubles(wave.samples))))
                .with(GROUP, first.group)
                .with(CONDITION, evoked.conditions().get(first.condition))
                .with(CHANNEL, cap.names().get(first.channel))
                .with(
                        POSITION,
                        cap.sites().isEmpty()
                                ? null
                                : cap.sites().get(first.channel).toArray())
                .with(SUBJECTS, waves.size())
                .with(
                        NOTE,
                        first.condition + first.channel > 0
                                ? null
                                : evoked.note().orElse(null));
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
