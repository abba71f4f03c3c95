package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.analysis.ica.IcaSettings;
import dev.rolandic.analysis.spectral.SpectraSettings;
import dev.rolandic.analysis.spectral.SpectralChecks;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.SessionJob;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.report.Contents;
import dev.rolandic.report.ScalpMaps;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Components across people: k-means clusters, and the choice of mu and lip components. */
public final class ComponentAnalysis implements Analysis {
    @Override
    public void readSettings(Study study) {
        ClusterSettings.of(study);
        MuSettings.of(study);
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        Study study = cohort.study();
        MuSettings mu = MuSettings.of(study);
        return List.of(
                new ClustersStep(ClusterSettings.of(study), study.seed()),
                new MuStep(mu.criteria(), Decisions.of(cohort)),
                new EmgStep(mu.allDipoles(), mu.lipShare(), study.seed()));
    }

    @Override
    public void check(Plan plan) {
        Study study = plan.study();
        if (plan.makes(Table.LIP_CLUSTER) && !IcaSettings.of(study).include().contains(ChannelType.EMG)) {
            study.settings()
                    .problem(
                            "ica.beside-eeg",
                            "the lip cluster needs the EMG in ICA. Add emg, or remove the emg section");
        }
        if (plan.makes(Table.CLUSTERS)) {
            clusters(study);
        }
        if (plan.makes(Table.MU_CLUSTERS)) {
            mu(study);
        }
    }

    @Override
    public void checkHeaders(Preparation prepared) {
        Lake lake = Lake.readOnly(prepared.study().output());
        for (Decision decision : Decisions.of(prepared.plan().cohort())) {
            // Where ICA must run first, the mu step makes this check.
            SessionJob job = prepared.bySession().get(decision.sessionId());
            if (job != null
                    && job.tables().contains(Table.DECOMPOSITIONS)
                    && job.isCurrent(lake, Table.DECOMPOSITIONS)) {
                MuStep.requireApplies(decision, lake);
            }
        }
    }

    @Override
    public List<String> warnings(Findings findings) {
        return findings.has(Table.CLUSTERS)
                        && ClusterSettings.of(findings.study()).erspWeight() > 0
                ? List.of(
                        "The k-means clusters are formed partly from the ERSP, so testing them for task effects would be circular. The choice of mu components does not use them.")
                : List.of();
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (!findings.has(Table.CLUSTERS)) {
            return;
        }
        ScalpMaps maps = ScalpMaps.onCommonMontage();
        if (findings.has(Table.MU_CLUSTERS)) {
            Map<Session, Row> contributions =
                    findings.rows(Table.MU_CONTRIBUTIONS).stream().collect(Collectors.toMap(Session::of, row -> row));
            report.addColumn(
                    "Which components are left mu", session -> members(contributions.get(session), LEFT_COMPONENT_IDS));
            report.addColumn("Which are right mu", session -> members(contributions.get(session), RIGHT_COMPONENT_IDS));
            report.add(Contents.Place.APPENDIX, "Review", ReviewSection.build(findings, maps));
        }
        report.add(
                findings.has(Table.MU_CLUSTERS) ? Contents.Place.APPENDIX : Contents.Place.RESULTS,
                "Clusters",
                ClustersSection.build(findings, maps));
    }

    @Override
    public Function<Session, List<SessionSection>> sessionPages(Findings findings) {
        return ComponentsPage.all(findings);
    }

    private static String members(@Nullable Row contribution, Field.OfString column) {
        return contribution == null
                ? ""
                : contribution.text(column).isEmpty()
                        ? "none"
                        : "IC " + contribution.text(column).replace(" ", ", ");
    }

    private static void clusters(Study study) {
        ClusterSettings clusters = ClusterSettings.of(study);
        if (clusters.mapWeight() + clusters.spectrumWeight() + clusters.dipoleWeight() + clusters.erspWeight() == 0) {
            study.settings().problem("clusters.weights", "every weight is 0. Give at least one feature a weight");
        }
    }

    private static void mu(Study study) {
        Range available = SpectraSettings.of(study).bandHz();
        new TreeMap<>(Map.of(
                        "mu.alpha-band",
                        MuSettings.of(study).criteria().alphaHz(),
                        "mu.beta-band",
                        MuSettings.of(study).criteria().betaHz()))
                .forEach((key, band) -> {
                    if (!available.contains(band)
                            || band.indices(SpectraSettings.of(study).frequenciesHz()).length == 0) {
                        study.settings()
                                .problem(
                                        key,
                                        band.describe("Hz") + " does not lie on the spectra's frequencies, "
                                                + available.describe("Hz")
                                                + ". Move it, or " + new SpectralChecks(study).widen("spectra.band"));
                    }
                });
    }
}
