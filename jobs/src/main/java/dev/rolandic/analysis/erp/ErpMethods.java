package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.ica.IcaSettings;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Study;
import dev.rolandic.erp.ActivationSignificance;
import dev.rolandic.erp.Averaging;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import java.util.List;

/** The methods of averaging and group ICA. A part that the recordings did not allow is not mentioned. */
final class ErpMethods {
    private ErpMethods() {}

    static String averages(Findings findings) {
        Study study = findings.study();
        Averaging averaging = ErpSettings.of(study).averaging();
        Range baseline = averaging.baselineSeconds();
        return "Each condition's average was "
                + (averaging.lowPassHz() > 0
                        ? "low-pass filtered at " + Text.number(averaging.lowPassHz()) + " Hz (zero-phase Butterworth, "
                                + averaging.slopeDbPerOctave() + " dB per octave) and "
                        : "")
                + (baseline == null ? "given no new baseline." : "measured from " + baseline.describe("s") + ".")
                + (averaging.referenceSite().isEmpty()
                        ? ""
                        : " The reference electrode was restored at " + averaging.referenceSite() + ".")
                + (averaging.averageReference() ? " The averages were referenced to the mean of all channels." : "")
                + (!ErpOmissions.hasDensity(findings.rows(Table.ERP_AVERAGES))
                        ? ""
                        : " Current source density (CSD) was the spherical-spline surface Laplacian (Perrin et al. 1989; order 4, 50 terms, smoothing 0.00001, radius 8.5 cm) at "
                                + (averaging.density() == Averaging.Density.STANDARD
                                        ? "81 standard sites."
                                        : "the electrodes."));
    }

    static String tests(Findings findings) {
        Study study = findings.study();
        return findings.rows(Table.ERP_TESTS).isEmpty()
                ? ""
                : "Mean amplitudes in the peaks' windows were compared by up to "
                        + ErspSettings.statistics(study).permutations() + " permutations, at a false discovery rate of "
                        + Text.number(ErspSettings.statistics(study).alpha())
                        + " (Benjamini and Hochberg 1995) within each effect."
                        + groups(findings.rows(Table.ERP_TESTS));
    }

    private static String groups(List<Row> tests) {
        return tests.stream().anyMatch(row -> row.has(DF_WELCH))
                ? " Independent groups were compared by Welch's statistic (Welch 1947; Welch 1951)."
                : "";
    }

    private static String correction(Findings findings) {
        double maxP = ErpIcaSettings.of(findings.study()).criteria().maxP();
        return maxP >= 1
                ? ", with no correction for the search"
                : ", and a family-wise p of at most " + Text.number(maxP)
                        + ". That p came from up to "
                        + ErspSettings.statistics(findings.study()).permutations()
                        + " sign flips of the subjects and the largest t over one decomposition's components, searched times and polarities (Nichols and Holmes 2002), with activations averaged over "
                        + Text.number(2000 * ActivationSignificance.SMOOTHING_SECONDS)
                        + " ms. It was the larger of two, for the peak against zero and against the mean of the activation one search window's length before and after it";
    }

    static String ica(Findings findings) {
        ErpIcaSettings settings = ErpIcaSettings.of(findings.study());
        List<Row> components = findings.rows(Table.ERP_COMPONENTS);
        if (components.isEmpty()) {
            return "The averages were too few for a group ICA.";
        }
        return "The averages of " + (settings.perGroup() ? "each group" : "all subjects") + " from "
                + settings.windowSeconds().describe("s")
                + " were laid end to end and decomposed by extended Infomax (Lee et al. 1999)"
                + (settings.algorithm() == IcaSettings.Algorithm.PICARD ? " with Picard (Ablin et al. 2018)" : "")
                + (settings.fromSlopes()
                        ? ", with the weights learnt from the waves' first differences (Hyvärinen 1998)"
                        : "")
                + ", once for each measure. A component was active if its mean activation over "
                + Text.series(settings.selectOn())
                + " had a peak with t of at least "
                + Text.number(settings.criteria().minT()) + " and "
                + Text.percent(settings.criteria().minShare())
                + " of the strongest peak" + correction(findings)
                + ". Active components were matched to templates by their back-projections, and those peaking from "
                + settings.criteria().candidateSeconds().describe("s")
                + " were joined by average linkage down to a correlation of "
                + Text.number(settings.criteria().similarity())
                + ". A subject contributed if their own back-projection exceeded twice their noise."
                + (components.stream().anyMatch(row -> row.has(STABILITY))
                        ? " Stability is a map's mean correlation with its match in " + settings.resamples()
                                + " draws of the subjects."
                        : "");
    }
}
