package dev.rolandic.analysis.dipoles;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.analysis.ica.IcaStep;
import dev.rolandic.analysis.ica.PlacedChannels;
import dev.rolandic.engine.Engine;
import dev.rolandic.head.Atlas;
import dev.rolandic.head.Dipole;
import dev.rolandic.head.DipoleFitter;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.stats.Descriptive;
import java.util.List;
import java.util.Optional;

/** Fits a dipole to each component's map, and carries the map to the common montage. */
public record SourcesStep(SourceSettings settings) implements SessionStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("sources", 2)
                .reading(Table.CHANNELS, Table.DECOMPOSITIONS, Table.COMPONENTS)
                .writing(Table.DIPOLES);
    }

    @Override
    public void prepare(Engine engine, Lake lake) {
        new Heads(settings).prepare(engine, lake);
    }

    @Override
    public List<Row> run(SessionData data) {
        PlacedChannels placed = new PlacedChannels(Decomposition.positions(data));
        if (placed.positions().size() < DipoleFitter.MIN_ELECTRODES) {
            throw InputException.inFile(
                    data.files().get(0).path(),
                    "only " + placed.positions().size() + " good channels have a known position, and a dipole needs "
                            + DipoleFitter.MIN_ELECTRODES,
                    "Name a file of positions in channels.positions");
        }
        DipoleFitter fitter = new DipoleFitter(new Heads(settings).under(placed.positions(), data::lake));
        Optional<Atlas> atlas = settings.areas();
        double[][] toCommon = SphericalSpline.weights(
                placed.positions(),
                StandardSites.commonMontage().stream()
                        .map(StandardSites.Site::position)
                        .toList());
        List<Row> components = data.rows(Table.COMPONENTS);
        Row[] rows = new Row[components.size()];
        IdleCores.forEach(rows.length, i -> {
            double[] map = placed.pick(components.get(i).doubles(MAP));
            Dipole dipole = fitter.fit(map);
            double[] common = Descriptive.centred(Matrices.multiply(toCommon, map));
            rows[i] = Positions.put(Table.DIPOLES.row(), dipole.mniMm())
                    .from(components.get(i), COMPONENT)
                    .with(ORIENTATION, dipole.direction().toArray())
                    .with(RESIDUAL_VARIANCE, dipole.residualVariance())
                    .with(IN_BRAIN, dipole.inBrain())
                    .with(
                            BRODMANN,
                            atlas.map(areas -> areas.nearest(dipole.mniMm())).orElse(null))
                    .with(
                            COMMON_MAP,
                            Matrices.scaled(common, 1 / (Descriptive.rootMeanSquare(common) + Double.MIN_NORMAL)));
        });
        return List.of(rows);
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        IcaStep.ExpectedInput.in(dry)
                .requirePositions(
                        dry,
                        DipoleFitter.MIN_ELECTRODES,
                        "a dipole",
                        "remove the sections that need dipoles, such as mu, clusters and statistics");
        return Optional.empty();
    }

    @Override
    public String methods(Findings findings) {
        return DipoleMethods.dipoles(findings.study());
    }
}
