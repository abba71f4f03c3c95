package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.Modality;
import dev.rolandic.ecog.Linkage;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.settings.OptionalSetting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the responsive electrodes of all patients, clusters their time courses, and describes and links the clusters. */
public record ProfilesStep(
        ProfileSettings settings,
        Range baselineSeconds,
        @Nullable ResponseFiles imported,
        long seed) implements GroupStep {

    public static final String ANATOMICAL = "anatomical";

    private static final String JOINT = "joint";

    /** Their distances take 450 MB. */
    private static final int MAX_ELECTRODES = 15_000;

    @Override
    public Declaration declaration() {
        return Declaration.of("profiles", 3)
                .reading(imported == null ? List.of(Table.CONTACTS, Table.SOUND, Table.ELECTRODE_RESPONSES) : List.of())
                .onlyFor(Modality.INTRACRANIAL, Modality.IMPORTED)
                .writing(
                        Table.ELECTRODES,
                        Table.CLUSTERINGS,
                        Table.PROFILE_TREE,
                        Table.PROFILE_MEMBERS,
                        Table.PROFILES,
                        Table.PROFILE_RELATIONS,
                        Table.PROFILE_COUNTS);
    }

    @Override
    public List<Row> run(GroupData data) {
        ElectrodeSet set =
                imported == null ? ElectrodeSet.of(data, settings, baselineSeconds) : ElectrodeSet.of(imported.read());
        List<Row> rows =
                new ArrayList<>(set.all().stream().map(ElectrodeSet.Member::row).toList());
        List<ElectrodeSet.Member> chosen = set.all().stream()
                .filter(member -> member.row().flag(RESPONSIVE))
                .toList();
        if (chosen.size() > MAX_ELECTRODES) {
            throw new InputException(chosen.size() + " electrodes respond, and at most " + MAX_ELECTRODES
                    + " can be clustered. Lower profiles.alpha, or leave subjects out. Their responses are kept.");
        }
        Linkage free = new Linkage(settings.linkage().ward(), 0, 0);
        Map<String, ProfileClusters> clusterings = new LinkedHashMap<>();
        for (String alignment : set.axes().keySet()) {
            List<ElectrodeSet.Member> own = set.respondingIn(alignment);
            if (!own.isEmpty()) {
                clusterings.put(alignment, cluster(alignment, own, alignment, free, data));
            }
        }
        List<ElectrodeSet.Member> onStimulus = set.respondingIn(EnvelopesStep.STIMULUS);
        List<ElectrodeSet.Member> placed =
                onStimulus.stream().filter(member -> member.place().isPresent()).toList();
        if (settings.linkage().anatomy() > 0 && !placed.isEmpty()) {
            clusterings.put(ANATOMICAL, cluster(ANATOMICAL, placed, EnvelopesStep.STIMULUS, settings.linkage(), data));
        }
        for (ProfileClusters clusters : clusterings.values()) {
            rows.addAll(clusters.describe(
                    seed,
                    data.engine(),
                    !clusters.name.equals(ANATOMICAL) || placed.size() == onStimulus.size()
                            ? null
                            : Text.count(onStimulus.size() - placed.size(), "responsive electrode")
                                    + " without an MNI position stayed out of the anatomical clustering."));
            ProfileTrends trends = new ProfileTrends(
                    clusters,
                    set.axis(clusters.alignment),
                    set.filter(clusters.alignment, baselineSeconds.length()),
                    settings.refine(),
                    settings.minSubjects().orElse((int) (3 * set.people() + 4) / 5),
                    clusters.draws(settings.resamples(), seed, data.engine()));
            rows.addAll(trends.rows());
            rows.addAll(clusters.name.equals(ANATOMICAL) ? List.of() : trends.relations());
        }
        Optional.ofNullable(clusterings.get(ANATOMICAL))
                .ifPresent(own ->
                        rows.addAll(ProfileLinks.within(own, requireNonNull(clusterings.get(EnvelopesStep.STIMULUS)))));
        ProfileClusters stimulus = clusterings.get(EnvelopesStep.STIMULUS);
        ProfileClusters voice = clusterings.get(EnvelopesStep.VOICE);
        if (stimulus != null && voice != null) {
            SharedTimes.of(set)
                    .ifPresent(times -> rows.addAll(
                            !settings.jointCount().isGiven()
                                    ? ProfileLinks.nearest(stimulus, voice, times)
                                    : jointLinks(stimulus, voice, times, rows, data)));
        }
        return rows;
    }

    /** Also numbers the joint profiles among the rows. */
    private List<Row> jointLinks(
            ProfileClusters stimulus, ProfileClusters voice, SharedTimes times, List<Row> rows, GroupData data) {
        List<ElectrodeSet.Member> both = Stream.of(stimulus, voice)
                .flatMap(clusters -> clusters.members.stream()
                        .map(member -> new ElectrodeSet.Member(
                                member.row(),
                                Map.of(JOINT, times.cut(member.course(clusters.alignment), clusters.alignment)),
                                Map.of())))
                .toList();
        if (both.size() > MAX_ELECTRODES) {
            throw new InputException("The two alignments have " + both.size() + " responses, and at most "
                    + MAX_ELECTRODES + " can be clustered together. Set profiles.joint to off.");
        }
        Linkage free = new Linkage(settings.linkage().ward(), 0, 0);
        // The joint tree's elbow can lie where each profile splits by alignment, as varying latencies smear it.
        OptionalSetting<Integer> count = new OptionalSetting.Given<>(settings.jointCount()
                .given()
                .flatMap(OptionalSetting::given)
                .orElse(Math.max(stimulus.count, voice.count)));
        List<Row> links = ProfileLinks.joint(
                stimulus, voice, new ProfileClusters(JOINT, both, JOINT, free, count, data.engine()).labels);
        ProfileLinks.number(
                rows.stream()
                        .filter(row -> row.table() == Table.PROFILES
                                && row.flag(CANONICAL)
                                && !row.text(CLUSTERING).equals(ANATOMICAL))
                        .toList(),
                links);
        return links;
    }

    private ProfileClusters cluster(
            String name, List<ElectrodeSet.Member> members, String alignment, Linkage linkage, GroupData data) {
        return new ProfileClusters(name, members, alignment, linkage, settings.count(), data.engine());
    }

    @Override
    public String methods(Findings findings) {
        return EcogMethods.profiles(findings);
    }
}
