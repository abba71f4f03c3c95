package dev.rolandic.analysis.ecog;

import dev.rolandic.cohort.Study;
import dev.rolandic.ecog.Linkage;
import dev.rolandic.ecog.ProfileTree;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;

/**
 * How time courses are chosen, clustered and described.
 *
 * @param count auto for the elbow
 * @param jointCount of the clusters of both alignments together, which may be off and may be auto
 * @param linkage with the weight of anatomy in the constrained clustering, which is 0 if there is none
 */
public record ProfileSettings(
        String band,
        Rule rule,
        double alpha,
        double minChange,
        Linkage linkage,
        OptionalSetting<Integer> count,
        OptionalSetting<OptionalSetting<Integer>> jointCount,
        OptionalSetting<Integer> minSubjects,
        int resamples,
        boolean refine)
        implements Serializable {
    /** What makes an electrode responsive. */
    public enum Rule {
        PERMUTATION,
        KALMAN,
        ALL
    }

    public static ProfileSettings of(Study study) {
        return study.section(ProfileSettings.class, ProfileSettings::read);
    }

    static ProfileSettings read(Settings settings) {
        return new ProfileSettings(
                settings.get("profiles.band", Values::text),
                settings.get("profiles.rule", Values.constant(Rule.class)),
                settings.get("profiles.alpha", Values.quantity(Unit.NONE, 1e-6, 0.5)),
                settings.get("profiles.min-change", Values.quantity(Unit.SHARE, 0, 10)),
                new Linkage(
                        settings.get("profiles.linkage", Values.oneOf(List.of("ward", "centroid")))
                                .equals("ward"),
                        settings.get(
                                "profiles.anatomy-weight", Values.or("off", 0.0, Values.quantity(Unit.NONE, 0.01, 5))),
                        settings.get("profiles.locality", Values.quantity(Unit.MILLIMETRES, 1, 200))),
                settings.get("profiles.count", Values.unless("auto", 0, Values.whole(1, ProfileTree.MAX_CLUSTERS))),
                settings.get(
                        "profiles.joint",
                        Values.unless("off", -1, Values.unless("auto", 0, Values.whole(1, ProfileTree.MAX_CLUSTERS)))),
                settings.get("profiles.min-subjects", Values.unless("auto", 0, Values.whole(1, 100_000))),
                settings.get("profiles.resamples", Values.whole(0, 1000)),
                settings.get("profiles.trends", Values.oneOf(List.of("refined", "kalman")))
                        .equals("refined"));
    }
}
