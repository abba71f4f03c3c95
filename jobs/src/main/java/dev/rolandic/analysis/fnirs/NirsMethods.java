package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.fnirs.Haemoglobin;
import dev.rolandic.fnirs.Pruning;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Outcome;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods text's sentences on fNIRS. */
final class NirsMethods {
    private NirsMethods() {}

    static String describe(Findings findings) {
        NirsSettings nirs = NirsSettings.of(findings.study());
        Set<String> stored = findings.with(Outcome.Status.INCLUDED).stream()
                .flatMap(outcome -> findings.lake().read(Table.FNIRS_CHANNELS, outcome.session()).stream())
                .map(row -> row.text(STORED))
                .collect(Collectors.toCollection(TreeSet::new));
        boolean intensities = stored.contains("intensity");
        boolean converted = !stored.equals(Set.of("concentration"));
        Haemoglobin chain = nirs.chain();
        Pruning pruning = nirs.pruning();
        List<String> steps = Stream.of(
                        Double.isFinite(chain.motionRanges())
                                ? "corrected for motion by wavelets (Molavi and Dumont 2012; db2, "
                                        + Text.number(chain.motionRanges()) + " interquartile ranges)"
                                : "",
                        chain.bandHz().from() > 0
                                ? "high-pass filtered at "
                                        + Text.number(chain.bandHz().from()) + " Hz"
                                : "",
                        Double.isFinite(chain.bandHz().to())
                                ? "low-pass filtered at "
                                        + Text.number(chain.bandHz().to()) + " Hz"
                                : "",
                        converted
                                ? "converted by the modified Beer-Lambert law (Delpy et al. 1988; pathlength factor "
                                        + Text.number(chain.pathlengthFactor()) + ") with "
                                        + (chain.extinction().own().isEmpty() ? "" : "the study's own and ")
                                        + (chain.extinction().wray()
                                                ? "Wray's extinction coefficients (Wray et al. 1988)"
                                                : "Prahl's extinction coefficients (Prahl 1999)")
                                : "")
                .filter(step -> !step.isEmpty())
                .toList();
        return "fNIRS pairs were pruned if listed, flat or not finite"
                + (intensities && Double.isFinite(pruning.snr())
                        ? ", or with a signal-to-noise ratio under " + Text.number(pruning.snr())
                        : "")
                + (intensities && Double.isFinite(pruning.intensity().to())
                        ? ", or with a mean intensity outside "
                                + pruning.intensity().describe("units")
                        : "")
                + (Double.isFinite(pruning.separationMm().to())
                        ? ", or with a separation outside "
                                + pruning.separationMm().describe("mm")
                        : "")
                + ". "
                + (stored.size() > 1
                        ? "The files held " + Text.series(List.copyOf(stored)) + ", and each entered at its own stage. "
                        : "")
                + (converted ? "Optical density was " : "The stored concentrations were ")
                + (steps.isEmpty() ? "used as they were" : Text.series(steps)) + ".";
    }
}
