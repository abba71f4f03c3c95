package dev.rolandic.format.eeglab;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.head.Dipole;
import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Epochs as EEGLAB saves them: a .set file, and the samples in an .fdt file beside it.
 *
 * @param events one per epoch, at its time zero
 * @param components none without ICA
 * @param icaChannels the channels of the components' weights, counted from 0
 */
public record EeglabSet(
        Map<String, String> texts,
        List<Site> channels,
        Epochs epochs,
        List<Trial> events,
        List<Component> components,
        int[] icaChannels) {
    private static final double RADIUS_MM = 85;
    /** MAT files begin with so many bytes of free text. */
    private static final int DESCRIPTION_BYTES = 116;

    /** A channel, with its place on the unit sphere where that is known. */
    public record Site(String name, ChannelType type, Optional<Vector3D> place) {}

    /** An epoch's event code, its condition, and its number among the session's trials. */
    public record Trial(String code, String condition, int number) {}

    /** An independent component. */
    public record Component(double[] weights, Optional<Dipole> dipole) {}

    /** The .fdt file: float32, with channels varying fastest. */
    public void writeSamples(OutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * epochs.channels() * epochs.samples())
                .order(ByteOrder.LITTLE_ENDIAN);
        for (float[][] epoch : epochs.data()) {
            bytes.asFloatBuffer().put(Block.interleave(epoch, epoch.length), 0, epoch.length * epochs.samples());
            out.write(bytes.array());
        }
    }

    /** The .set file, which names its samples' file by this stem. */
    public byte[] header(String stem) {
        double[] times = epochs.timesSeconds();
        Struct eeg = Mat5.newStruct();
        for (String field :
                "icaact icawinv icasphere icaweights icachansind urchanlocs urevent eventdescription epochdescription reject stats specdata specicaact splinefile icasplinefile dipfit etc"
                        .split(" ", -1)) {
            eeg.set(field, Mat5.EMPTY_MATRIX);
        }
        Stream.of("setname", "filepath", "subject", "group", "condition", "session", "comments", "history", "ref")
                .forEach(field -> eeg.set(field, Mat5.newString(texts.getOrDefault(field, ""))));
        put(
                eeg,
                0,
                "filename",
                stem + ".set",
                "data",
                stem + ".fdt",
                "datfile",
                stem + ".fdt",
                "saved",
                "yes",
                "nbchan",
                epochs.channels(),
                "trials",
                epochs.count(),
                "pnts",
                epochs.samples(),
                "srate",
                epochs.samplingRateHz(),
                "xmin",
                times[0],
                "xmax",
                times[times.length - 1],
                "times",
                Matrices.scaled(times, 1000),
                "chanlocs",
                locations(),
                "chaninfo",
                put(Mat5.newStruct(), 0, "nosedir", "+X"));
        addEvents(eeg);
        if (!components.isEmpty()) {
            addComponents(eeg);
        }
        try (MatFile file = Mat5.newMatFile().addArray("EEG", eeg)) {
            ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(file.getUncompressedSerializedSize()))
                    .order(ByteOrder.LITTLE_ENDIAN);
            file.writeTo(Sinks.wrap(bytes));
            // Without the library's time stamp, the same results give the same file.
            bytes.put(
                    0,
                    String.format(
                                    Locale.ROOT,
                                    "%-" + DESCRIPTION_BYTES + "s",
                                    "MATLAB 5.0 MAT-file, written by Rolandic")
                            .getBytes(UTF_8));
            return Arrays.copyOf(bytes.array(), bytes.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** EEGLAB's X points to the nose and its Y to the left. */
    private Struct locations() {
        Struct locations = Mat5.newStruct(1, channels.size());
        for (int c = 0; c < channels.size(); c++) {
            Site channel = channels.get(c);
            Vector3D at = channel.place
                    .map(unit -> new Vector3D(unit.getY(), -unit.getX(), unit.getZ()).scalarMultiply(RADIUS_MM))
                    .orElse(Vector3D.NaN);
            double azimuth = Math.toDegrees(at.getAlpha());
            double elevation = Math.toDegrees(at.getDelta());
            put(
                    locations,
                    c,
                    "labels",
                    channel.name,
                    "type",
                    channel.type.name(),
                    "X",
                    at.getX(),
                    "Y",
                    at.getY(),
                    "Z",
                    at.getZ(),
                    "theta",
                    -azimuth,
                    "radius",
                    0.5 - elevation / 180,
                    "sph_theta",
                    azimuth,
                    "sph_phi",
                    elevation,
                    "sph_radius",
                    at.getNorm(),
                    "urchan",
                    c + 1,
                    "ref",
                    "");
        }
        return locations;
    }

    private void addEvents(Struct eeg) {
        Struct all = Mat5.newStruct(1, events.size());
        Struct byEpoch = Mat5.newStruct(1, events.size());
        for (int e = 0; e < events.size(); e++) {
            Trial trial = events.get(e);
            put(
                    all,
                    e,
                    "type",
                    trial.condition,
                    "latency",
                    (double) e * epochs.samples() + epochs.eventSample() + 1,
                    "epoch",
                    e + 1,
                    "code",
                    trial.code,
                    "trial",
                    trial.number);
            put(
                    byEpoch,
                    e,
                    "event",
                    e + 1,
                    "eventtype",
                    trial.condition,
                    "eventlatency",
                    1000 * (epochs.firstSample() + epochs.eventSample()) / epochs.samplingRateHz(),
                    "eventcode",
                    trial.code,
                    "eventtrial",
                    trial.number);
        }
        put(eeg, 0, "event", all, "epoch", byEpoch);
    }

    /** The sphering is inside the weights. The maps are their pseudo-inverse, which EEGLAB and MNE-Python both expect. */
    private void addComponents(Struct eeg) {
        double[][] weights = components.stream().map(Component::weights).toArray(double[][]::new);
        put(
                eeg,
                0,
                "icaweights",
                matrix(weights),
                "icawinv",
                matrix(new SingularValueDecomposition(MatrixUtils.createRealMatrix(weights))
                        .getSolver()
                        .getInverse()
                        .getData()),
                "icasphere",
                matrix(MatrixUtils.createRealIdentityMatrix(icaChannels.length).getData()),
                "icachansind",
                Arrays.stream(icaChannels).mapToDouble(c -> c + 1).toArray());
        if (components.get(0).dipole.isPresent()) {
            Struct models = Mat5.newStruct(1, components.size());
            for (int k = 0; k < components.size(); k++) {
                Dipole dipole = components.get(k).dipole.orElseThrow();
                put(
                        models,
                        k,
                        "posxyz",
                        dipole.mniMm().toArray(),
                        "momxyz",
                        dipole.direction().toArray(),
                        "rv",
                        dipole.residualVariance(),
                        "select",
                        1,
                        "active",
                        1);
            }
            put(
                    eeg,
                    0,
                    "dipfit",
                    put(
                            Mat5.newStruct(),
                            0,
                            "coordformat",
                            "MNI",
                            "hdmfile",
                            "",
                            "mrifile",
                            "",
                            "chanfile",
                            "",
                            "model",
                            models));
        }
    }

    /** Sets fields of one element, given as name, value, name, value. NaN becomes an empty matrix. */
    private static Struct put(Struct struct, int element, Object... fields) {
        for (int i = 0; i < fields.length; i += 2) {
            Object value = fields[i + 1];
            struct.set(
                    (String) fields[i],
                    element,
                    value instanceof String text
                            ? Mat5.newString(text)
                            : value instanceof double[] row
                                    ? matrix(row)
                                    : value instanceof Number number
                                            ? Double.isNaN(number.doubleValue())
                                                    ? Mat5.EMPTY_MATRIX
                                                    : Mat5.newScalar(number.doubleValue())
                                            : (Array) value);
        }
        return struct;
    }

    private static Matrix matrix(double[]... rows) {
        Matrix matrix = Mat5.newMatrix(rows.length, rows[0].length);
        for (int r = 0; r < rows.length; r++) {
            for (int c = 0; c < rows[r].length; c++) {
                matrix.setDouble(r, c, rows[r][c]);
            }
        }
        return matrix;
    }
}
