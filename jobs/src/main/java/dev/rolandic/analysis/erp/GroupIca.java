package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.analysis.ica.IcaSettings;
import dev.rolandic.engine.Engine;
import dev.rolandic.erp.ActivationSignificance;
import dev.rolandic.ica.Ica;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Matching;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;

/** One decomposition of some people's averages. */
final class GroupIca {

    private static final double TOLERANCE = 1e-5;
    /** A map's third digit does not matter to its stability. */
    private static final double RESAMPLE_TOLERANCE = 1e-3;

    final Evoked evoked;
    final List<Evoked.Person> people;
    /** The samples that are decomposed. */
    final int[] inside;

    private final String name;
    private final int rank;
    private final ErpIcaSettings settings;
    private final long seed;
    private final long samples;
    private final int allowed;
    private final Optional<Ica> ica;

    GroupIca(Evoked evoked, String name, List<Evoked.Person> people, int rank, ErpIcaSettings settings, long seed) {
        this.evoked = evoked;
        this.name = name;
        this.people = people;
        this.rank = rank;
        this.settings = settings;
        this.seed = seed;
        inside = settings.windowSeconds().indices(evoked.times());
        samples = (long) people.size() * evoked.conditions().size() * inside.length;
        allowed = settings.components()
                .given()
                .map(most -> Math.min(most, (int) Math.sqrt((double) samples)))
                .orElse((int) Math.sqrt((double) samples / Ica.SAMPLES_PER_WEIGHT));
        ica = Math.min(rank, allowed) < 2
                ? Optional.empty()
                : Optional.of(fit(
                                windowed(settings.fromSlopes()),
                                settings.algorithm(),
                                Math.min(rank, allowed),
                                TOLERANCE,
                                seed)
                        .measuredOn(laidOut(windowed(false))));
    }

    /** [person][condition][channel][sample]. A mixture of waves is the same mixture of their slopes. */
    private List<float[][][]> windowed(boolean slopes) {
        return people.stream()
                .map(person -> Arrays.stream(person.waves())
                        .map(waves -> Arrays.stream(waves)
                                .map(wave -> part(wave, slopes))
                                .toArray(float[][]::new))
                        .toArray(float[][][]::new))
                .toList();
    }

    private float[] part(float[] wave, boolean slopes) {
        float[] part = new float[inside.length];
        for (int i = 0; i < part.length; i++) {
            part[i] = wave[inside[i]] - (slopes ? wave[Math.max(0, inside[i] - 1)] : 0);
        }
        return part;
    }

    private static Epochs laidOut(List<float[][][]> people) {
        return new Epochs(people.stream().flatMap(Arrays::stream).toArray(float[][][]::new), 1, 0);
    }

    private static Ica fit(
            List<float[][][]> people, IcaSettings.Algorithm algorithm, int components, double tolerance, long seed) {
        return algorithm.fit(
                laidOut(people),
                algorithm == IcaSettings.Algorithm.PICARD
                        ? new Ica.Limits(components, tolerance, 2000)
                        : new Ica.Limits(components, 0, 512),
                seed);
    }

    List<Ica.Component> components() {
        return ica.map(Ica::components).orElse(List.of());
    }

    Row row(Table table) {
        return table.row().with(MEASURE, evoked.measure()).with(DECOMPOSED, name);
    }

    /** Its row of erp_decompositions. */
    Row describe(int permutations) {
        int count = components().size();
        boolean converged = ica.filter(found -> found.convergence().converged()).isPresent();
        List<String> notes = new ArrayList<>();
        if (ica.isEmpty()) {
            notes.add(samples + " samples at a rank of " + rank
                    + " are too few for two components, so there is no ICA; add subjects or widen erp-ica.window");
        } else if (count == allowed
                && allowed < Math.min(rank, settings.components().orElse(rank))) {
            notes.add(samples + " samples carry only " + count
                    + " components, so the data were reduced to these from a rank of " + rank);
        } else if (count < settings.components().orElse(count)) {
            notes.add("the data hold only " + count + " of the "
                    + settings.components().describe(String::valueOf) + " components asked for");
        }
        if (samples < (long) Ica.SAMPLES_PER_WEIGHT * count * count) {
            notes.add(
                    "there are fewer than " + Ica.SAMPLES_PER_WEIGHT
                            + " samples per squared component, so the weaker components are unreliable; lower erp-ica.components");
        }
        if (ica.isPresent() && !converged) {
            notes.add("it did not converge; lower erp-ica.components");
        }
        double floor = ActivationSignificance.smallestP(people.size(), permutations);
        if (ica.isPresent() && floor > settings.criteria().maxP()) {
            notes.add("with " + Text.count(people.size(), "subject") + " and up to " + permutations
                    + " permutations the smallest possible p is " + Text.number(floor, 3)
                    + ", so no component can enter a cluster; add subjects, or write erp-ica.max-p = 1 to explore");
        }
        if (ica.isPresent() && settings.criteria().maxP() >= 1) {
            notes.add("erp-ica.max-p is 1, so the clusters may hold peaks that noise alone would give");
        }
        return row(Table.ERP_DECOMPOSITIONS)
                .with(SUBJECTS, people.size())
                .with(CHANNEL_NAMES, evoked.cap().names())
                .with(SAMPLE_COUNT, samples)
                .with(RANK, rank)
                .with(COMPONENTS, count)
                .with(CONVERGED, converged)
                .with(
                        NOTE,
                        notes.isEmpty()
                                ? null
                                : evoked.measure().toUpperCase(Locale.ROOT) + "-ICA"
                                        + (name.equals(ErpStep.EVERYONE) ? "" : " of " + name) + ": "
                                        + String.join("; ", notes) + ".");
    }

    /** Each map's mean |r| with its partner among the components of people drawn with replacement; NaN without draws. */
    double[] stability(Engine engine) {
        double[][] maps = components().stream().map(Ica.Component::map).toArray(double[][]::new);
        if (settings.resamples() == 0 || people.size() < 2) {
            return DoubleStream.generate(() -> Double.NaN).limit(maps.length).toArray();
        }
        Broadcast<List<float[][][]>> everyone = engine.spark().broadcast(windowed(settings.fromSlopes()));
        IcaSettings.Algorithm algorithm = settings.algorithm();
        long own = seed;
        List<double[]> draws = engine.dataset(
                        IntStream.range(0, settings.resamples()).boxed().toList(), 1)
                .map(draw -> {
                    List<float[][][]> all = everyone.value();
                    List<float[][][]> drawn = Seeds.stream(own, draw.toString())
                            .ints(all.size(), 0, all.size())
                            .mapToObj(all::get)
                            .toList();
                    return agreement(
                            maps,
                            fit(drawn, algorithm, maps.length, RESAMPLE_TOLERANCE, own)
                                    .components());
                })
                .collect();
        everyone.destroy();
        return Descriptive.meanOfRows(draws);
    }

    private static double[] agreement(double[][] maps, List<Ica.Component> others) {
        double[][] distances = Arrays.stream(maps)
                .map(map -> others.stream()
                        .mapToDouble(other -> 1 - Math.abs(Descriptive.correlation(map, other.map())))
                        .toArray())
                .toArray(double[][]::new);
        int[] partners = Matching.of(distances);
        return IntStream.range(0, maps.length)
                .mapToDouble(k -> partners[k] < 0 ? 0 : 1 - distances[k][partners[k]])
                .toArray();
    }
}
