package dev.rolandic.analysis.fnirs;

import dev.rolandic.Range;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.fnirs.Pair;
import dev.rolandic.fnirs.Pruning;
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
                step.requireUsable(file.path(), run.header(), pairs);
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
}
