package dev.rolandic.analysis.fnirs;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.Optodes;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.fnirs.Pair;
import dev.rolandic.fnirs.Pruning;
import dev.rolandic.recording.Header;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the headers of a session's fNIRS files settle: their distances, wavelengths and units. */
final class NirsHeaders {
    private NirsHeaders() {}

    /** Why every pair would be pruned, if that is so. Throws what the step would throw. */
    static Optional<String> exclusion(NirsStep step, List<RawFile> files) {
        Pruning pruning = step.settings().pruning();
        Pruning byHeader = new Pruning(
                Double.NEGATIVE_INFINITY,
                new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                pruning.separationMm(),
                pruning.listed());
        List<Optional<String>> reasons = new ArrayList<>();
        for (RawFile file : files) {
            try (Run run = Run.open(file)) {
                List<Pair> pairs = Pair.of(run.header());
                requireUsable(step, file.path(), run.header(), pairs);
                for (Pair pair : pairs) {
                    // Stands in for a signal that gives no cause for pruning.
                    double[][] signal = new double[pair.channels().length][];
                    Arrays.fill(signal, new double[] {1, 2});
                    Optional<String> pruned = byHeader.reason(pair, step.separationMm(pair), signal);
                    reasons.add(pruned);
                    if (pruned.isEmpty()) {
                        requireConvertible(step, run, pair, signal);
                    }
                }
            }
        }
        return reasons.stream().anyMatch(Optional::isEmpty)
                ? Optional.empty()
                : reasons.stream()
                        .flatMap(Optional::stream)
                        .findFirst()
                        .map(first -> "every fNIRS pair is pruned, the first because: " + first
                                + " (see fnirs.separation, fnirs.distance and fnirs.bad)");
    }

    private static void requireConvertible(NirsStep step, Run run, Pair pair, double[][] signal) {
        if (pair.isConcentration()) {
            Arrays.stream(pair.channels()).forEach(channel -> step.micromolarPerUnit(run, channel));
        } else if (Double.isFinite(step.separationMm(pair)) && step.separationMm(pair) > 0) {
            step.settings().chain().concentrations(run.file().path(), pair, step.separationMm(pair), signal);
        }
    }

    static void requireUsable(NirsStep step, String path, Header header, List<Pair> pairs) {
        if (pairs.isEmpty() || header.samples() < NirsStep.MIN_SAMPLES) {
            throw InputException.inFile(
                    path,
                    "it holds no fNIRS intensities, optical densities or concentrations",
                    "Check recordings.pattern and fnirs.file");
        }
        Range band = step.settings().chain().bandHz();
        if ((Double.isFinite(band.to()) ? band.to() : band.from()) >= header.samplingRateHz() / 2) {
            throw InputException.inFile(
                    path,
                    "fnirs.band is not below its Nyquist frequency, " + Text.number(header.samplingRateHz() / 2)
                            + " Hz",
                    "Lower the band");
        }
        double typical = Descriptive.median(
                pairs.stream().mapToDouble(step::separationMm).toArray());
        if (!pairs.get(0).isConcentration() && !Optodes.PLAUSIBLE_SEPARATION_MM.contains(typical)) {
            throw InputException.inFile(
                    path,
                    Double.isNaN(typical)
                            ? "it gives no optode positions"
                            : "its optodes are typically " + Text.number(typical, 3)
                                    + " mm apart, so its length unit must be wrong",
                    "Set fnirs.distance");
        }
    }
}
