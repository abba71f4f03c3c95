package dev.rolandic.group;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.ecog.Linkage;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.study.ProfileSettings;
import dev.rolandic.study.ResponseFiles;
import dev.rolandic.subject.EnvelopesStep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the responsive electrodes of all patients, clusters their time courses, and describes and links the clusters. */
public record ProfilesStep(
        ProfileSettings settings,
        double baselineSeconds,
        @Nullable ResponseFiles imported,
        long seed) implements GroupStep {

    public static final String ANATOMICAL = "anatomical";

    /** Their distances take 450 MB. */
    private static final int MAX_ELECTRODES = 15_000;

    @Override
    public String name() {
        return "profiles";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Table> reads() {
        return imported == null ? List.of(Table.CONTACTS, Table.SOUND, Table.ELECTRODE_RESPONSES) : List.of();
    }

    @Override
    public List<Table> writes() {
        return List.of(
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
                .filter(member -> member.row().flag("responsive"))
                .toList();
        if (chosen.size() > MAX_ELECTRODES) {
            throw new InputException(chosen.size() + " electrodes respond, and at most " + MAX_ELECTRODES
                    + " can be clustered. Lower profiles.alpha, or leave subjects out. Their responses are kept.");
        }
        if (chosen.isEmpty()) {
            return rows;
        }
        Linkage free = new Linkage(settings.linkage().ward(), 0, 0);
        Map<String, ProfileClusters> clusterings = new LinkedHashMap<>();
        set.axes()
                .keySet()
                .forEach(alignment -> clusterings.put(alignment, cluster(alignment, chosen, alignment, free, data)));
        List<ElectrodeSet.Member> placed =
                chosen.stream().filter(member -> member.place().isPresent()).toList();
        if (settings.linkage().anatomy() > 0 && !placed.isEmpty()) {
            clusterings.put(ANATOMICAL, cluster(ANATOMICAL, placed, EnvelopesStep.STIMULUS, settings.linkage(), data));
        }
        for (ProfileClusters clusters : clusterings.values()) {
            rows.addAll(clusters.describe(
                    seed,
                    data.engine(),
                    clusters.members.size() == chosen.size()
                            ? null
                            : Text.count(chosen.size() - placed.size(), "responsive electrode")
                                    + " without an MNI position stayed out of the anatomical clustering."));
            ProfileTrends trends = new ProfileTrends(
                    clusters,
                    set.axis(clusters.alignment),
                    set.filter(clusters.alignment, baselineSeconds),
                    settings.refine(),
                    settings.minSubjects() > 0 ? settings.minSubjects() : (3 * set.people() + 4) / 5,
                    clusters.draws(settings.resamples(), seed, data.engine()));
            rows.addAll(trends.rows());
            rows.addAll(clusters.name.equals(ANATOMICAL) ? List.of() : trends.relations());
        }
        Optional.ofNullable(clusterings.get(ANATOMICAL))
                .ifPresent(own ->
                        rows.addAll(ProfileLinks.within(own, requireNonNull(clusterings.get(EnvelopesStep.STIMULUS)))));
        Optional.ofNullable(clusterings.get(EnvelopesStep.VOICE))
                .ifPresent(voice -> rows.addAll(
                        ProfileLinks.across(requireNonNull(clusterings.get(EnvelopesStep.STIMULUS)), voice, set)));
        return rows;
    }

    private ProfileClusters cluster(
            String name, List<ElectrodeSet.Member> members, String alignment, Linkage linkage, GroupData data) {
        return new ProfileClusters(name, members, alignment, linkage, settings.count(), data.engine());
    }
}
