package dev.rolandic.analysis.signals;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.dipoles.Heads;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.clean.SourceRemoval;
import dev.rolandic.cohort.Study;
import dev.rolandic.engine.Engine;
import dev.rolandic.head.Beamformer;
import dev.rolandic.head.DipoleFitter;
import dev.rolandic.head.Head;
import dev.rolandic.head.Shells;
import dev.rolandic.head.SphereModel;
import dev.rolandic.ica.Covariance;
import dev.rolandic.ica.Ica;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The output of an LCMV beamformer. One filter serves all conditions and the baseline.
 *
 * @param bandHz of the covariance; unset for the epochs as they are
 * @param afterIca whether components were removed from the epochs
 */
record SourceRegion(
        String name,
        Region region,
        OptionalSetting<Range> bandHz,
        double regularisation,
        SourceSettings head,
        boolean afterIca)
        implements SignalRule {
    /** With fewer, the filter cannot tell one lobe from the next. */
    private static final int FEWEST_ELECTRODES = DipoleFitter.MIN_ELECTRODES;

    /** With fewer, a region's signal holds much of its neighbours'. */
    private static final int SPARSE_ELECTRODES = 28;

    @Override
    public List<Table> reads() {
        return Stream.of(
                        StoredChannels.TABLES,
                        List.of(Table.EPOCH_CLEANING),
                        afterIca ? List.of(Table.ARTEFACT_FITS, Table.ARTEFACT_COMPONENTS) : List.<Table>of())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<String> names() {
        return List.of(name);
    }

    @Override
    public List<String> borrowedSections() {
        return List.of("sources");
    }

    @Override
    public Optional<String> fault(Study study) {
        Head sphere = new SphereModel(Shells.FOUR, List.of());
        if (bandHz.given()
                .filter(band -> !Cleaning.of(study).passbandHz().contains(band))
                .isPresent()) {
            return Optional.of("its band reaches beyond filter.band. Narrow it");
        }
        return region.points(head).anyMatch(point -> sphere.contains(sphere.fromMni(point)))
                ? Optional.empty()
                : Optional.of(
                        "no point of it lies inside the brain. Give MNI coordinates, or an area of the file that sources.atlas names");
    }

    @Override
    public Optional<Bandwidth> bandwidth() {
        return bandHz.given().map(band -> new Bandwidth(Signals.SECTION, band.to(), false));
    }

    @Override
    public void prepare(Engine engine, Lake lake) {
        new Heads(head).prepare(engine, lake);
    }

    private static List<Row> electrodes(SessionData data) {
        return data.rows(Table.CHANNELS).stream()
                .filter(row -> row.text(TYPE).equals(ChannelType.EEG.label())
                        && row.text(STATUS).equals("good")
                        && row.has(POSITION))
                .toList();
    }

    @Override
    public Stream<Signal> in(SessionData data) {
        List<Row> electrodes = electrodes(data);
        if (electrodes.size() < FEWEST_ELECTRODES) {
            return Stream.empty();
        }
        List<String> names = electrodes.stream().map(row -> row.text(CHANNEL)).toList();
        Epochs epochs = CleanEpochs.of(data, names);
        int rank = names.size()
                - 1
                - data.rows(Table.EPOCH_CLEANING).get(0).integer(LOST_DIMENSIONS)
                - (electrodes.get(0).has(BLINK_WEIGHT) ? 1 : 0);
        Beamformer beamformer = new Beamformer(covariance(epochs), Math.max(1, rank), regularisation);
        Head model = new Heads(head)
                .under(
                        electrodes.stream()
                                .map(row -> new Vector3D(row.doubles(POSITION)).normalize())
                                .toList(),
                        data::lake);
        SourceRemoval removed = removed(data, names);
        List<double[]> points = region.points(head)
                .map(model::fromMni)
                .filter(model::contains)
                .map(point -> beamformer.weights(
                        Arrays.stream(model.leadField(point))
                                .map(removed::without)
                                .map(Descriptive::centred)
                                .toArray(double[][]::new),
                        point))
                .toList();
        if (points.isEmpty()) {
            throw new InputException(
                    "signals." + name + ": no point of it lies inside the brain of sources.bem. Move it inwards.");
        }
        double[][] weights = {Descriptive.centred(region.combine(beamformer, points))};
        return Stream.of(new Signal(name, StoredChannels.MICROVOLTS, Ica.activations(weights, epochs), false, ""));
    }

    /** Of the band, on the average reference, whichever the epochs have. */
    private double[][] covariance(Epochs epochs) {
        Epochs banded = bandHz.given()
                .map(band -> {
                    FirFilter filter = FirFilter.passing(band, epochs.samplingRateHz());
                    float[][][] filtered = new float[epochs.count()][][];
                    IdleCores.forEach(
                            filtered.length,
                            e -> filtered[e] = Arrays.stream(epochs.data()[e])
                                    .map(filter::apply)
                                    .toArray(float[][]::new));
                    return new Epochs(filtered, epochs.samplingRateHz(), 0);
                })
                .orElse(epochs);
        UnaryOperator<double[][]> centre = matrix -> Matrices.transpose(
                Arrays.stream(matrix).map(Descriptive::centred).toArray(double[][]::new));
        return centre.apply(centre.apply(Covariance.between(banded, banded)));
    }

    /** The components that the epochs have lost, over these channels. */
    private SourceRemoval removed(SessionData data, List<String> names) {
        Row cleaning = data.rows(Table.EPOCH_CLEANING).get(0);
        if (!afterIca || cleaning.integer(LOST_DIMENSIONS) == 0) {
            return SourceRemoval.NONE;
        }
        List<String> fitted = data.rows(Table.ARTEFACT_FITS).get(0).texts(CHANNEL_NAMES);
        Function<Field.OfFloats, double[][]> matrix = column -> cleaning.texts(REMOVED_NUMBERS).stream()
                .map(number -> data.rows(Table.ARTEFACT_COMPONENTS)
                        .get(Integer.parseInt(number) - 1)
                        .floats(column))
                .map(values -> names.stream()
                        .mapToDouble(channel -> values[fitted.indexOf(channel)])
                        .toArray())
                .toArray(double[][]::new);
        return new SourceRemoval(matrix.apply(WEIGHTS), matrix.apply(MAP));
    }

    @Override
    public Stream<String> gaps(SessionData data) {
        int count = electrodes(data).size();
        return count >= SPARSE_ELECTRODES
                ? Stream.empty()
                : Stream.of("the signal " + name
                        + (count < FEWEST_ELECTRODES
                                ? " is not measured, since a beamformer needs " + FEWEST_ELECTRODES
                                        + " good electrodes with positions"
                                : " holds much of the neighbouring regions, since fewer than " + SPARSE_ELECTRODES
                                        + " good electrodes have positions"));
    }

    @Override
    public String describe() {
        return "an LCMV beamformer of unit noise gain (Van Veen et al. 1997; "
                + bandHz.describe(band -> "covariance of " + band.describe("Hz") + ", ") + Text.percent(regularisation)
                + " regularisation) for " + region.describe() + " (“" + name + "”)";
    }
}
