package dev.rolandic.format.nirs;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.mat.MatFile;
import dev.rolandic.format.mat.MatValue;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Optics;
import dev.rolandic.recording.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Homer's .nirs: a MAT file with intensities d (time × channel), times t, stimulus marks s and the probe SD. */
public final class HomerFormat implements Format {
    private static final Set<String> NAMES =
            Set.of("d", "t", "s", "ml", "SD", "MeasList", "Lambda", "SrcPos", "DetPos", "SpatialUnit");
    private static final String REMEDY = "Correct it in MATLAB, or export it again";
    private static final int MOST_CONDITIONS = 4096;

    @Override
    public String name() {
        return "Homer";
    }

    @Override
    public List<String> extensions() {
        return List.of(".nirs");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return extensions().contains(file.extension()) && MatFile.isMat(start);
    }

    @Override
    public Recording open(InputFile file) {
        return MatFile.handOver(file, NAMES, mat -> read(file.path(), mat));
    }

    private Recording read(String path, MatFile mat) {
        List<String> warnings = new ArrayList<>();
        MatValue variables = mat.variables();
        MatValue sd = variables.field("SD");
        MatValue.Matrix data = matrix(path, variables, "d");
        MatValue.Matrix times = matrix(path, variables, "t");
        // Early files keep the measurement list outside SD.
        boolean early = sd.field("MeasList").isEmpty() && !variables.field("ml").isEmpty();
        List<Measurement> measurements = (early ? rows(path, variables, "ml", 4) : rows(path, sd, "MeasList", 4))
                .stream()
                        .map(row -> new Measurement(row[0], row[1], row[3], Optics.Quantity.INTENSITY, "", ""))
                        .toList();
        if (data.rows() != times.count() || data.columns() != measurements.size()) {
            throw InputException.inFile(
                    path,
                    "d is " + data.rows() + " × " + data.columns() + ", but there are " + times.count() + " times and "
                            + measurements.size() + " measurements",
                    REMEDY);
        }
        TimeAxis time = TimeAxis.of(path, times.numbers(), times.count(), 1, warnings);
        List<Event> events = variables.field("s").isEmpty()
                ? List.of()
                : events(path, matrix(path, variables, "s"), times, time.startSeconds(), warnings);
        MatValue.Matrix wavelengths = matrix(path, sd, "Lambda");
        Probe probe = new Probe(
                path,
                wavelengths
                        .numbers()
                        .read(0, Limits.require(path, "wavelengths", wavelengths.count(), Limits.CHANNELS)),
                positions(path, sd, "SrcPos"),
                positions(path, sd, "DetPos"),
                sd.field("SpatialUnit").text());
        return new OpenRecording(
                probe.header(name(), measurements, time, warnings),
                events,
                data.numbers().vectorized(data.rows(), measurements.size()),
                mat::close);
    }

    private static List<Event> events(
            String path, MatValue.Matrix marks, MatValue.Matrix times, double startSeconds, List<String> warnings) {
        long samples = times.count();
        if (marks.rows() != samples && !(marks.rows() == 1 && marks.count() == samples)) {
            throw InputException.inFile(path, "s has " + marks.rows() + " rows for " + samples + " samples", REMEDY);
        }
        int conditions = Limits.require(path, "conditions", marks.count() / samples, MOST_CONDITIONS);
        List<Event> events = new ArrayList<>();
        int rejected = 0;
        for (int condition = 0; condition < conditions; condition++) {
            for (long first = 0; first < samples; first += TimeAxis.BLOCK) {
                double[] block = marks.numbers()
                        .read(condition * samples + first, (int) Math.min(TimeAxis.BLOCK, samples - first));
                for (int i = 0; i < block.length; i++) {
                    if (Math.abs(block[i]) > 0) {
                        double onset = times.numbers().read(first + i, 1)[0] - startSeconds;
                        events.add(new Event(onset, 0, Integer.toString(condition + 1)));
                        rejected += block[i] < 0 ? 1 : 0;
                    }
                }
                Limits.require(path, "events", events.size(), Limits.EVENTS);
            }
        }
        if (rejected > 0) {
            warnings.add(
                    "the events include " + Text.count(rejected, "negative mark") + ", which Homer treats as rejected");
        }
        return events;
    }

    private static List<Vector3D> positions(String path, MatValue sd, String name) {
        if (sd.field(name).isEmpty()) {
            return List.of();
        }
        return rows(path, sd, name, matrix(path, sd, name).columns() == 2 ? 2 : 3).stream()
                .map(row -> new Vector3D(Arrays.copyOf(row, 3)))
                .toList();
    }

    /** The first columns of a small table. */
    private static List<double[]> rows(String path, MatValue owner, String name, int columns) {
        MatValue.Matrix table = matrix(path, owner, name);
        int count = Limits.require(path, "rows of " + name, table.rows(), Limits.CHANNELS);
        if (table.columns() < columns) {
            throw InputException.inFile(path, name + " has fewer than " + columns + " columns", REMEDY);
        }
        double[] values = table.numbers().read(0, count * columns);
        return IntStream.range(0, count)
                .mapToObj(row -> IntStream.range(0, columns)
                        .mapToDouble(column -> values[column * count + row])
                        .toArray())
                .toList();
    }

    private static MatValue.Matrix matrix(String path, MatValue owner, String name) {
        String fault = owner.field(name).isEmpty() ? " is missing or empty" : " is not a full array of real numbers";
        return owner.field(name).matrix().orElseThrow(() -> InputException.inFile(path, name + fault, REMEDY));
    }
}
