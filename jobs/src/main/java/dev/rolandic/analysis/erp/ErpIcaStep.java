package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.analysis.dipoles.Heads;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.head.DipoleFitter;
import dev.rolandic.ica.Ica;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** ICA of people's averages laid end to end, for each measure, over everyone or for each group. */
public record ErpIcaStep(ErpIcaSettings settings, AmplitudeTests tests, boolean averageReference, SourceSettings head)
        implements GroupStep {
    /** The averages, their noise, the decomposed part, its white copy and the activations are held at once. */
    private static final int COPIES = 6;

    @Override
    public Declaration declaration() {
        return Declaration.of("erp-ica", 2)
                .reading(Table.AVERAGES)
                .writing(
                        Table.ERP_DECOMPOSITIONS,
                        Table.ERP_COMPONENTS,
                        Table.ERP_ACTIVATIONS,
                        Table.ERP_COURSES,
                        Table.ERP_CLUSTER_MEMBERS,
                        Table.ERP_CLUSTERS,
                        Table.ERP_COMPONENT_TESTS);
    }

    @Override
    public List<Row> run(GroupData data) {
        List<Evoked> measures = Evoked.all(data, tests.settings().conditions(), averageReference);
        List<Row> rows = new ArrayList<>();
        for (Evoked evoked : measures) {
            requireRoom(evoked, data.sessions().size());
            // Neither a new reference nor the Laplacian keeps the electrodes' mean, and no further site adds anything.
            int rank = Math.min(
                    evoked.cap().names().size(),
                    measures.get(0).cap().names().size()
                            - (averageReference || evoked.measure().equals(AveragesStep.CSD) ? 1 : 0));
            Map<String, List<Evoked.Person>> sets = new TreeMap<>();
            evoked.people(data)
                    .collect()
                    .forEach(person -> sets.computeIfAbsent(
                                    settings.perGroup() ? tests.people().group(person.subject()) : ErpStep.EVERYONE,
                                    key -> new ArrayList<>())
                            .add(person));
            sets.forEach((name, people) -> {
                GroupIca ica = new GroupIca(
                        evoked,
                        name,
                        people,
                        rank,
                        settings,
                        Seeds.derive(tests.seed(), name(), evoked.measure(), name));
                rows.add(ica.describe(tests.settings().permutations()));
                if (!ica.components().isEmpty()) {
                    rows.addAll(components(ica, data));
                    rows.addAll(new BackProjections(ica, settings, tests).rows());
                }
            });
        }
        return rows;
    }

    /** Warnings about the parts of the analysis that a cap of voltages does not allow. */
    public static List<String> leftOut(ErpIcaSettings settings, Electrodes cap) {
        List<String> warnings = new ArrayList<>();
        if (cap.sites().size() < DipoleFitter.MIN_ELECTRODES) {
            warnings.add("The components of the group ICA have no dipoles, since those need "
                    + DipoleFitter.MIN_ELECTRODES + " channels with a known position that all subjects share.");
        }
        settings.templates().forEach((name, template) -> {
            if (!covers(cap, template.region())
                    || (!template.opposite().isEmpty() && !covers(cap, template.opposite()))) {
                warnings.add(
                        "No component can match erp-ica.templates." + name
                                + ", since no channel is known to lie near its sites. Change them, or name a file of positions in channels.positions.");
            }
        });
        return warnings;
    }

    private static boolean covers(Electrodes cap, List<String> region) {
        return !cap.sites().isEmpty()
                && region.stream().anyMatch(site -> cap.find(site).isPresent());
    }

    private static void requireRoom(Evoked evoked, int sessions) {
        long bytes = (long) COPIES
                * Float.BYTES
                * sessions
                * evoked.conditions().size()
                * evoked.cap().names().size()
                * evoked.times().length;
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    "Group ICA of " + Text.count(sessions, "session") + " needs " + (bytes >> 20)
                            + " MB on the driver. Raise ROLANDIC_HEAP or --driver-memory, or set filter.resample. The averages are kept.");
        }
    }

    private List<Row> components(GroupIca ica, GroupData data) {
        List<Vector3D> sites = ica.evoked.cap().sites();
        Optional<DipoleFitter> fitter = Optional.of(new Heads(head))
                .filter(heads ->
                        ica.evoked.measure().equals(AveragesStep.ERP) && sites.size() >= DipoleFitter.MIN_ELECTRODES)
                .map(heads -> {
                    heads.prepare(data.engine(), data.lake());
                    return new DipoleFitter(heads.under(sites, data::lake));
                });
        double[] stability = ica.stability(data.engine());
        return IntStream.range(0, stability.length)
                .mapToObj(k -> {
                    Ica.Component component = ica.components().get(k);
                    Row row = ica.row(Table.ERP_COMPONENTS)
                            .with(COMPONENT, k + 1)
                            .with(EXPLAINED_VARIANCE, component.explainedVariance())
                            .with(STABILITY, stability[k])
                            .with(MAP, component.map())
                            .with(WEIGHTS, component.weights());
                    fitter.map(found -> found.fit(component.map()))
                            .ifPresent(dipole -> Positions.put(row, dipole.mniMm())
                                    .with(RESIDUAL_VARIANCE, dipole.residualVariance()));
                    return row;
                })
                .toList();
    }

    @Override
    public String methods(Findings findings) {
        return ErpMethods.ica(findings);
    }
}
