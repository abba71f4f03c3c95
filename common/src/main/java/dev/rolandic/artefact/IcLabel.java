package dev.rolandic.artefact;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.InputFile;
import dev.rolandic.head.DipoleFitter;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** ICLabel (Pion-Tonachini, Kreutz-Delgado and Makeig 2019), with the features that mne-icalabel computes of epochs. */
public final class IcLabel {
    private static final Map<String, IcLabel> LOADED = new ConcurrentHashMap<>();

    /** ICLabelNet.onnx has 12 MB. */
    private static final long MOST_BYTES = 64L << 20;

    /** The fewest electrode positions from which a map is drawn for the network. */
    public static final int FEWEST_SITES = DipoleFitter.MIN_ELECTRODES;

    private static final Range TRAINED_HZ = new Range(1, 100);
    private static final double MENTIONED = 0.05;

    private final Network network;

    private IcLabel(Network network) {
        this.network = network;
    }

    /** Loads a file's network once in this JVM, by the hash of its content. */
    public static IcLabel load(InputFile file, String hash) {
        return LOADED.computeIfAbsent(
                hash,
                key -> new IcLabel(parse(file)
                        .orElseThrow(() -> InputException.inFile(
                                file.path(),
                                "it is not ICLabel's network in ONNX form",
                                "Name ICLabelNet.onnx from the mne-icalabel package, or write off"))));
    }

    private static Optional<Network> parse(InputFile file) {
        try (ByteSource source = file.open()) {
            if (source.size() == 0 || source.size() > MOST_BYTES) {
                return Optional.empty();
            }
            byte[] model = new byte[(int) source.size()];
            source.readFully(0, model, 0, model.length);
            return Network.parse(model);
        } catch (LinkageError e) {
            throw InputException.inFile(
                    file.path(),
                    "ONNX Runtime, which runs it, does not load on " + System.getProperty("os.name") + " "
                            + System.getProperty("os.arch") + " (" + e + ")",
                    "Use Linux with glibc or an Apple-silicon Mac, and a java.io.tmpdir that allows programs; or write artefacts.iclabel = off");
        }
    }

    /** Why these components cannot be labelled, if they cannot. */
    public static Optional<String> obstacle(Components components) {
        Epochs activations = components.activations();
        if (components.sites().size() < FEWEST_SITES) {
            return Optional.of("ICLabel needs the positions of " + FEWEST_SITES + " channels, and "
                    + components.sites().size() + " are known");
        }
        return activations.samples() < (int) activations.samplingRateHz()
                ? Optional.of("ICLabel needs epochs of at least 1 s")
                : Optional.empty();
    }

    /** One verdict per component, for epochs that were filtered to this band. */
    public List<Verdict> label(Components components, Range passbandHz) {
        return label(components, passbandHz, 0);
    }

    /** The same, with other for a component that is given no class with at least this probability. */
    public List<Verdict> label(Components components, Range passbandHz, double least) {
        double topHz = Math.min(passbandHz.to(), components.activations().samplingRateHz() / 2);
        Range bandHz = new Range(passbandHz.from(), topHz);
        String caveat = "; it was trained on average-referenced data of " + TRAINED_HZ.describe("Hz")
                + (bandHz.equals(TRAINED_HZ) ? "" : ", and this holds " + bandHz.describe("Hz"));
        return Arrays.stream(probabilities(components))
                .map(probabilities -> verdict(probabilities, least, caveat))
                .toList();
    }

    /** [component][label]. */
    double[][] probabilities(Components components) {
        ScalpImage image = new ScalpImage(components.sites());
        double rateHz = components.activations().samplingRateHz();
        double[][] probabilities = new double[components.maps().length][];
        IdleCores.forEach(probabilities.length, c -> {
            double[] map = components.placedMap(c);
            float[][] course = components.course(c);
            // As in EEGLAB, the activation is in the unit that gives the scalp map an RMS of 1.
            probabilities[c] = network.probabilities(
                    image.of(map),
                    MedianSpectrum.of(course, rateHz, Descriptive.rootMeanSquare(map)),
                    Autocorrelation.of(course, rateHz));
        });
        return probabilities;
    }

    private static Verdict verdict(double[] probabilities, double least, String caveat) {
        Label[] labels = Label.values();
        List<Integer> likeliest = IntStream.range(0, labels.length)
                .filter(i -> probabilities[i] >= MENTIONED)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -probabilities[i]))
                .toList();
        return new Verdict(
                probabilities[likeliest.get(0)] >= least ? labels[likeliest.get(0)] : Label.OTHER,
                "ICLabel gives "
                        + Text.list(likeliest.stream()
                                .map(i -> Text.label(labels[i]) + " " + Text.percent(probabilities[i]))
                                .toList())
                        + caveat);
    }
}
